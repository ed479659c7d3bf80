namespace Catalogs.Text;

/// <summary>Bounds on input, far above any real project, so that no file can exhaust time or memory.</summary>
internal static class Limits
{
    public const int FileBytes = 16 * 1024 * 1024;
    public const int Nesting = 64;
    public const int Entries = 1_000_000;
    public const int BraceAlternatives = 1024;
}
