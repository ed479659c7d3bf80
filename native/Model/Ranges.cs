using System.Buffers;

namespace Catalogs.Model;

/// <summary>Tells the kinds of range apart. Resolving them is Yarn's job.</summary>
internal static class Ranges
{
    public const string Npm = "npm:";

    private static readonly SearchValues<char> LiteralCharacters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._+-*^~<>=| "
    );

    public static bool IsReference(string range) => range.StartsWith(GroupName.Protocol, StringComparison.Ordinal);

    /// <summary>A semver range or a tag, with or without <c>npm:</c>.</summary>
    public static bool IsLiteral(string range) =>
        Bare(range) is { IsEmpty: false } bare && !bare.ContainsAnyExcept(LiteralCharacters) && !bare.IsWhiteSpace();

    public static bool AreSame(string a, string b) => a == b || (IsLiteral(a) && Bare(a).SequenceEqual(Bare(b)));

    /// <summary>
    /// Takes a literal or an <c>npm:</c> alias apart: <c>npm:other@^1</c> has the prefix <c>npm:other@</c>, asks the
    /// registry for <c>other</c>, and selects <c>^1</c>. Null for any other protocol.
    /// </summary>
    public static RegistryRange? ParseRegistry(string package, string range)
    {
        if (IsLiteral(range))
            return new RegistryRange(range[..^Bare(range).Length], package, Bare(range).ToString());
        if (!range.StartsWith(Npm, StringComparison.Ordinal))
            return null;
        var (alias, selector) = PackageName.Split(range[Npm.Length..]);
        return PackageName.IsValid(alias) && IsLiteral(selector ?? "latest")
            ? new RegistryRange($"{Npm}{alias}@", alias, selector ?? "latest")
            : null;
    }

    /// <summary>What a peer dependency can say for an entry's range. Yarn takes semver and <c>workspace:</c> there, and rewrites the rest to <c>*</c>.</summary>
    public static string? ForPeer(string package, string range) =>
        range.StartsWith("workspace:", StringComparison.Ordinal) ? range
        : ParseRegistry(package, range) is { IsTag: false } registry ? registry.Selector
        : null;

    private static ReadOnlySpan<char> Bare(string range) =>
        range.AsSpan(range.StartsWith(Npm, StringComparison.Ordinal) ? Npm.Length : 0);
}

internal sealed record RegistryRange(string Prefix, string Package, string Selector)
{
    public bool IsTag =>
        Selector is not ("x" or "X" or ['x' or 'X', '.', ..] or ['v', >= '0' and <= '9', ..])
        && (char.IsAsciiLetter(Selector[0]) || Selector[0] == '_');

    /// <summary><c>^</c>, <c>~</c> or nothing in front of one version; null for tags and compound ranges.</summary>
    public string? Modifier =>
        Selector.TrimStart('^', '~') is [>= '0' and <= '9', ..] version
        && Selector.Length - version.Length <= 1
        && !version.AsSpan().ContainsAny(" |")
        && !version.Split('-')[0].AsSpan().ContainsAny("xX*")
            ? Selector[..^version.Length]
            : null;
}
