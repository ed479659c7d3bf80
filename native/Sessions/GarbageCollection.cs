using Catalogs.Files;

namespace Catalogs.Sessions;

internal static class GarbageCollection
{
    private const long Allowance = 320 * 1024 * 1024;

    /// <summary>With a smaller rc, a run ends before its first collection anyway.</summary>
    private const long LargeRcBytes = 512 * 1024;

    private static bool wasPostponed;

    /// <summary>
    /// A command that only reads keeps most of what it allocates until it exits, so collecting would copy much and free
    /// little. Memory is only taken as it is used, and past the allowance collections resume by themselves.
    /// </summary>
    public static void Postpone(ProjectFolder project)
    {
        // The portable engine's collector cannot be told to wait.
        if (OperatingSystem.IsBrowser())
            return;
        if (wasPostponed || project.Files.SizeOf(project.PathOf(project.RcName)) <= LargeRcBytes)
            return;
        wasPostponed = true;
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > Allowance * 4)
            GC.TryStartNoGCRegion(Allowance, lohSize: Allowance / 4);
    }
}
