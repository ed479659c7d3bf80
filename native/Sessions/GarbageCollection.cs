using Catalogs.Files;

namespace Catalogs.Sessions;

internal static class GarbageCollection
{
    private const long MiB = 1024 * 1024;

    /// <summary>Little more than the usual first collection waits for.</summary>
    private const long Least = 64 * MiB;

    /// <summary>With a smaller rc, a run ends before its first collection anyway.</summary>
    private const long LargeRcBytes = 512 * 1024;

    /// <summary>With a smaller rc, a run touches too little memory for huge pages to pay.</summary>
    private const long MediumRcBytes = 128 * 1024;

    private static bool wasPostponed;

    /// <summary>
    /// A command keeps much of what it allocates until it exits, so collecting would copy much and free little. Memory
    /// is only taken as it is used, and past the allowance collections resume by themselves.
    /// </summary>
    public static void Postpone(ProjectFolder project, bool toWrite)
    {
        // The portable engine's collector cannot be told to wait.
        if (OperatingSystem.IsBrowser())
            return;
        var allowance = wasPostponed ? 0 : AllowanceFor(project.Files.SizeOf(project.PathOf(project.RcName)), toWrite);
        if (allowance == 0)
            return;
        wasPostponed = true;
        allowance = Math.Min(allowance, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
        if (allowance < Least)
            return;
        if (OperatingSystem.IsLinux())
            HugePages.AskFor(allowance * 2);
        GC.TryStartNoGCRegion(allowance, lohSize: allowance / 4);
    }

    /// <summary>A medium project gains only the huge pages.</summary>
    private static long AllowanceFor(long rcBytes, bool toWrite) =>
        rcBytes switch
        {
            > LargeRcBytes => 800 * MiB,
            > MediumRcBytes when !toWrite && OperatingSystem.IsLinux() => Least,
            _ => 0,
        };
}
