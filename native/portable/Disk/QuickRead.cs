namespace Catalogs.Disk;

/// <summary>The portable engine has no C library to call, so .NET reads every file.</summary>
internal static class QuickRead
{
    public static byte[]? Of(string _) => null;
}
