using Catalogs.Files;

namespace Catalogs.Sessions;

internal static class GarbageCollection
{
    private const long MiB = 1024 * 1024;

    /// <summary>With a smaller rc, a run ends before its first collection anyway.</summary>
    private const long LargeRcBytes = 512 * 1024;

    private static bool wasPostponed;

    /// <summary>
    /// A command keeps much of what it allocates until it exits, so collecting would copy much and free little. Memory
    /// is only taken as it is used, and past the allowance collections resume by themselves.
    /// </summary>
    /// <param name="toWrite">An edit holds each file twice, as it is and as it will be.</param>
    public static void Postpone(ProjectFolder project, bool toWrite)
    {
        // The portable engine's collector cannot be told to wait.
        if (OperatingSystem.IsBrowser())
            return;
        if (wasPostponed || project.Files.SizeOf(project.PathOf(project.RcName)) <= LargeRcBytes)
            return;
        wasPostponed = true;
        var allowance = (toWrite ? 800 : 320) * MiB;
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes <= allowance * 4)
            return;
        if (OperatingSystem.IsLinux())
            HugePages.AskFor(allowance * 2);
        GC.TryStartNoGCRegion(allowance, lohSize: allowance / 4);
    }
}
