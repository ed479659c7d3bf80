using System.Buffers;
using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>Tells the kinds of range apart. Resolving them is Yarn's job.</summary>
internal static class Ranges
{
    public const string Npm = "npm:";
    private const string Jsr = "jsr:";
    private const string Patch = "patch:";

    private static readonly SearchValues<char> LiteralCharacters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._+-*^~<>=| "
    );

    public static bool IsReference(string range) => range.StartsWith(GroupName.Protocol, StringComparison.Ordinal);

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
    /// Takes a literal, an <c>npm:</c> alias or a <c>jsr:</c> range apart: <c>npm:other@^1</c> has the prefix
    /// <c>npm:other@</c>, asks the registry for <c>other</c>, and selects <c>^1</c>. Null for any other protocol.
    /// </summary>
    public static RegistryRange? ParseRegistry(string package, string range)
    {
        if (IsLiteral(range))
        {
            var bare = Bare(range);
            return new RegistryRange(range[..^bare.Length], package, bare.ToString());
        }
        if (range.StartsWith(Jsr, StringComparison.Ordinal))
            return ParseJsr(package, range[Jsr.Length..]);
        if (!range.StartsWith(Npm, StringComparison.Ordinal))
            return null;

        var (alias, selector) = PackageName.Split(range[Npm.Length..]);
        selector ??= "latest";
        if (!PackageName.IsValid(alias) || !IsLiteral(selector))
            return null;
        return new RegistryRange($"{Npm}{alias}@", alias, selector);
    }

    /// <summary>
    /// What a peer dependency can say for an entry's range. Yarn takes semver and <c>workspace:</c> there, and rewrites
    /// the rest to <c>*</c>.
    /// </summary>
    public static string? ForPeer(string package, string range)
    {
        if (range.StartsWith("workspace:", StringComparison.Ordinal))
            return range;
        var registry = ParseRegistry(package, Unpatched(range));
        return registry is null || registry.IsTag ? null : registry.Selector;
    }

    /// <summary>The range under a <c>patch:</c>, and under any patch within it. Null for another protocol.</summary>
    public static string? Patched(string range)
    {
        if (!range.StartsWith(Patch, StringComparison.Ordinal))
            return null;
        return Unpatched(PackageName.Split(PercentEscapes.Decode(SourceOf(range))).Range ?? "");
    }

    public static string Unpatched(string range) => Patched(range) ?? range;

    /// <summary>Puts another range under a range's patches, or in its place if it has none.</summary>
    public static string WithUnpatched(string range, string inner)
    {
        if (!range.StartsWith(Patch, StringComparison.Ordinal))
            return inner;
        var written = SourceOf(range);
        var (package, patched) = PackageName.Split(PercentEscapes.Decode(written));
        var source = $"{package}@{WithUnpatched(patched ?? "", inner)}".Replace("%", "%25").Replace("#", "%23");
        var spelt = written.Contains(':') ? source : source.Replace(":", "%3A");
        return Patch + spelt + range[(Patch.Length + written.Length)..];
    }

    private static string SourceOf(string patch) => patch[Patch.Length..].Split('#')[0];

    /// <summary>Yarn asks JSR's npm registry, where <c>@std/fs</c> is <c>@jsr/std__fs</c>.</summary>
    private static RegistryRange? ParseJsr(string package, string rest)
    {
        if (IsLiteral(rest))
            return new RegistryRange(Jsr, $"@jsr/{PackageName.Flattened(package)}", rest);
        var (name, selector) = PackageName.Split(rest);
        if (selector is null || !IsLiteral(selector))
            return null;
        return new RegistryRange($"{Jsr}{name}@", $"@jsr/{PackageName.Flattened(name)}", selector);
    }

    private static ReadOnlySpan<char> Bare(string range) =>
        range.AsSpan(range.StartsWith(Npm, StringComparison.Ordinal) ? Npm.Length : 0);
}

internal sealed record RegistryRange(string Prefix, string Package, string Selector)
{
    public bool IsTag
    {
        get
        {
            var isWildcard = Selector is "x" or "X" or ['x' or 'X', '.', ..];
            var isVersion = Selector is ['v', >= '0' and <= '9', ..];
            if (isWildcard || isVersion)
                return false;
            return char.IsAsciiLetter(Selector[0]) || Selector[0] == '_';
        }
    }

    /// <summary><c>^</c>, <c>~</c> or nothing in front of one version; null for tags and compound ranges.</summary>
    public string? Modifier
    {
        get
        {
            var version = Selector.TrimStart('^', '~');
            var modifier = Selector[..^version.Length];
            return modifier.Length <= 1 && IsOneVersion(version) ? modifier : null;
        }
    }

    private static bool IsOneVersion(string text)
    {
        var startsWithDigit = text is [>= '0' and <= '9', ..];
        var isCompound = text.AsSpan().ContainsAny(" |");
        if (!startsWithDigit || isCompound)
            return false;
        var numbers = text.Split('-')[0];
        return !numbers.AsSpan().ContainsAny("xX*");
    }
}
