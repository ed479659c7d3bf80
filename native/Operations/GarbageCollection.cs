using Catalogs.Project;

namespace Catalogs.Operations;

internal static class GarbageCollection
{
    private const long Allowance = 320 * 1024 * 1024;

    /// <summary>With a smaller rc, a run ends before its first collection anyway.</summary>
    private const long LargeRcBytes = 512 * 1024;

    private static bool wasAsked;

    /// <summary>
    /// A command that only reads keeps most of what it allocates until it exits, so collecting would copy much and free
    /// little. Memory is only taken as it is used, and past the allowance collections resume by themselves.
    /// </summary>
    public static void Postpone(ProjectFolder project)
    {
        if (new FileInfo(project.PathOf(project.RcName)) is not { Exists: true, Length: > LargeRcBytes })
            return;
        if (!Interlocked.Exchange(ref wasAsked, true) && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > Allowance * 4)
            GC.TryStartNoGCRegion(Allowance, lohSize: Allowance / 4);
    }
}
