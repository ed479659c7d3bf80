using System.Buffers;

namespace Catalogs.Model;

internal static class PackageName
{
    private static readonly SearchValues<char> Ascii = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~!'()"
    );

    /// <summary><c>name</c> or <c>@scope/name</c>, with the capitals and punctuation that old packages have.</summary>
    public static bool IsValid(ReadOnlySpan<char> name)
    {
        if (!name.StartsWith('@'))
            return !name.StartsWith('.') && IsSegment(name);
        var slash = name.IndexOf('/');
        return slash > 0 && IsSegment(name[1..slash]) && IsSegment(name[(slash + 1)..]);
    }

    /// <summary>Splits <c>name@range</c>. The range is null when there is none.</summary>
    public static (string Package, string? Range) Split(string descriptor)
    {
        // An "@" in first place starts a scope.
        var at = descriptor.Length > 1 ? descriptor.IndexOf('@', 1) : -1;
        if (at < 0)
            return (descriptor, null);
        return (descriptor[..at], descriptor[(at + 1)..]);
    }

    /// <summary><c>scope__name</c> for a scoped package, as @types and @jsr name them.</summary>
    public static string Flattened(string package) => package.TrimStart('@').Replace("/", "__");

    public static string TypesOf(string package) => $"@types/{Flattened(package)}";

    /// <summary>The package that one of @types describes. Null for any other.</summary>
    public static string? TypedBy(string package) =>
        package.Split('/') is ["@types", var name]
            ? (name.Contains("__") ? $"@{name.Replace("__", "/")}" : name)
            : null;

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
