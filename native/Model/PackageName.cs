using System.Buffers;

namespace Catalogs.Model;

internal static class PackageName
{
    private static readonly SearchValues<char> Ascii = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~!'()"
    );

    /// <summary><c>name</c> or <c>@scope/name</c>, with the capitals and punctuation that old packages have.</summary>
    public static bool IsValid(ReadOnlySpan<char> name) =>
        name is ['@', .. var scoped]
            ? scoped.IndexOf('/') is > 0 and var slash && IsSegment(scoped[..slash]) && IsSegment(scoped[(slash + 1)..])
            : name is not ['.', ..] && IsSegment(name);

    /// <summary>Splits <c>name@range</c>. The range is null when there is none.</summary>
    public static (string Package, string? Range) Split(string descriptor) =>
        descriptor.Length > 1 && descriptor.IndexOf('@', 1) is > 0 and var at
            ? (descriptor[..at], descriptor[(at + 1)..])
            : (descriptor, null);

    private static bool IsSegment(ReadOnlySpan<char> segment)
    {
        if (!segment.ContainsAnyExcept(Ascii))
            return !segment.IsEmpty;
        // Workspaces may have names in any script.
        foreach (var c in segment)
        {
            if (!Ascii.Contains(c) && !char.IsLetterOrDigit(c))
                return false;
        }
        return true;
    }
}
