using System.Runtime.InteropServices;

namespace Catalogs.Sessions;

/// <summary>
/// Taking hundreds of megabytes from Linux 4 KiB at a time costs a fault for each page, and slows every look-up.
/// </summary>
internal static partial class HugePages
{
    private const int PageBytes = 2 * 1024 * 1024;
    private const int WantHugePages = 14;

    /// <summary>
    /// For the next bytes of the heap, which grows upwards in one reserved range. It is advice: if the system does not
    /// take it, or the heap lies elsewhere, only the gain is lost.
    /// </summary>
    public static void AskFor(long bytes)
    {
        var inHeap = Marshal.UnsafeAddrOfPinnedArrayElement(GC.AllocateArray<byte>(1, pinned: true), 0);
        _ = Advise(inHeap & -PageBytes, (nint)bytes, WantHugePages);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
