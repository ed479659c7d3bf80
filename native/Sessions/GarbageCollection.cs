using Catalogs.Files;

namespace Catalogs.Sessions;

internal static class GarbageCollection
{
    private const long MiB = 1024 * 1024;

    /// <summary>With a smaller rc, a run ends before its first collection anyway.</summary>
    private const long LargeRcBytes = 512 * 1024;

    /// <summary>With a smaller rc, a run touches too little memory for huge pages to pay.</summary>
    private const long MediumRcBytes = 128 * 1024;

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
        var allowance = wasPostponed ? 0 : AllowanceFor(project.Files.SizeOf(project.PathOf(project.RcName)), toWrite);
        if (allowance == 0)
            return;
        wasPostponed = true;
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes <= allowance * 4)
            return;
        if (OperatingSystem.IsLinux())
            HugePages.AskFor(allowance * 2);
        GC.TryStartNoGCRegion(allowance, lohSize: allowance / 4);
    }

    /// <summary>
    /// A medium project gets little more than the usual first collection waits for, but gets it in huge pages.
    /// </summary>
    private static long AllowanceFor(long rcBytes, bool toWrite) =>
        rcBytes switch
        {
            > LargeRcBytes => (toWrite ? 800 : 320) * MiB,
            > MediumRcBytes when !toWrite && OperatingSystem.IsLinux() => 64 * MiB,
            _ => 0,
        };
}
