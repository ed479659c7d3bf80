using System.Buffers;

namespace Catalogs.Model;

/// <summary>Tells the kinds of range apart, by their text. <see cref="ParsedRange"/> knows their versions.</summary>
internal static class Ranges
{
    public const string Npm = "npm:";
    private const string Patch = "patch:";

    private static readonly SearchValues<char> LiteralCharacters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._+-*^~<>=| "
    );

    public static bool IsReference(string range) => range.StartsWith(GroupName.Protocol, StringComparison.Ordinal);

    /// <summary>The reference that a range is, or has under a patch. Null if neither.</summary>
    public static string? ReferenceIn(string range) =>
        Unpatched(range) is var inner && IsReference(inner) ? inner : null;

    /// <summary>A semver range or a tag, with or without <c>npm:</c>.</summary>
    public static bool IsLiteral(string range)
    {
        var bare = Bare(range);
        return !bare.IsWhiteSpace() && !bare.ContainsAnyExcept(LiteralCharacters);
    }

    /// <summary>The plain <c>npm:</c> range for an alias of a package to itself, which Renovate writes.</summary>
    public static string Unaliased(string package, string range)
    {
        if (!range.StartsWith(Npm, StringComparison.Ordinal))
            return range;
        var (alias, selector) = PackageName.Split(range[Npm.Length..]);
        return alias == package && selector is not null && IsLiteral(selector) ? Npm + selector : range;
    }

    /// <summary>One spelling for all the ranges that are the same.</summary>
    public static string Plainest(string package, string range)
    {
        var unaliased = Unaliased(package, range);
        return unaliased.StartsWith(Npm, StringComparison.Ordinal) && IsLiteral(unaliased)
            ? unaliased[Npm.Length..]
            : range;
    }

    /// <summary>Whether two ranges differ in nothing but an alias of the package to itself.</summary>
    public static bool AreSameButForAlias(string package, string a, string b) =>
        a == b || ((Unaliased(package, a) != a || Unaliased(package, b) != b) && AreSame(package, a, b));

    public static bool AreSame(string package, string a, string b) => Plainest(package, a) == Plainest(package, b);

    public static bool AreSame(string a, string b) => a == b || (IsLiteral(a) && Bare(a).SequenceEqual(Bare(b)));

    /// <summary>
    /// What a peer dependency can say for an entry's range. Yarn takes semver and <c>workspace:</c> there, and rewrites
    /// the rest to <c>*</c>.
    /// </summary>
    public static string? ForPeer(string package, string range)
    {
        if (range.StartsWith("workspace:", StringComparison.Ordinal))
            return range;
        return !VariableDefault.HasVariable(range) && ParsedRange.Of(package, range) is { IsSemver: true } parsed
            ? parsed.Selector
            : null;
    }

    /// <summary>The range under a <c>patch:</c>, and under any patch within it. Null for another protocol.</summary>
    public static string? Patched(string range)
    {
        if (!range.StartsWith(Patch, StringComparison.Ordinal))
            return null;
        return Unpatched(PackageName.Split(Uri.UnescapeDataString(SourceOf(range))).Range ?? "");
    }

    public static string Unpatched(string range) => Patched(range) ?? range;

    /// <summary>Puts another range under a range's patches, or in its place if it has none.</summary>
    public static string WithUnpatched(string range, string inner)
    {
        if (!range.StartsWith(Patch, StringComparison.Ordinal))
            return inner;
        var written = SourceOf(range);
        var (package, patched) = PackageName.Split(Uri.UnescapeDataString(written));
        var source = $"{package}@{WithUnpatched(patched ?? "", inner)}".Replace("%", "%25").Replace("#", "%23");
        var spelt = written.Contains(':') ? source : source.Replace(":", "%3A");
        return Patch + spelt + range[(Patch.Length + written.Length)..];
    }

    private static string SourceOf(string patch) => patch[Patch.Length..].Split('#')[0];

    private static ReadOnlySpan<char> Bare(string range) =>
        range.AsSpan(range.StartsWith(Npm, StringComparison.Ordinal) ? Npm.Length : 0);
}
