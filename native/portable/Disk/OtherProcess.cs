using System.Runtime.InteropServices.JavaScript;

namespace Catalogs.Disk;

/// <summary>A process that this one must not outlive, as lifetime.ts watches it.</summary>
internal static partial class OtherProcess
{
    [JSImport("exitAfter", "host")]
    public static partial void ExitAfter(int id);
}
