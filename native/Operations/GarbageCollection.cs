namespace Catalogs.Operations;

internal static class GarbageCollection
{
    private const long Allowance = 320 * 1024 * 1024;

    private static bool wasAsked;

    /// <summary>
    /// A command that only reads keeps most of what it allocates until it exits, so collecting would copy much and free
    /// little. Memory is only taken as it is used, and past the allowance collections resume by themselves.
    /// </summary>
    public static void Postpone()
    {
        if (!Interlocked.Exchange(ref wasAsked, true) && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > Allowance * 4)
            GC.TryStartNoGCRegion(Allowance, lohSize: Allowance / 4);
    }
}
