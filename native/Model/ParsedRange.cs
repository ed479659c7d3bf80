using System.Buffers;
using Catalogs.Model.Versions;
using Semver;

namespace Catalogs.Model;

/// <summary>
/// A range that selects versions in a registry, taken apart. <c>npm:other@^1</c> has the prefix <c>npm:other@</c>, asks
/// the registry for <c>other</c>, and selects <c>^1</c>. Under a patch or in a variable, it is the range there.
/// </summary>
internal sealed class ParsedRange
{
    private const string Jsr = "jsr:";

    private static readonly SearchValues<char> TagCharacters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-"
    );

    private readonly string package;

    private ParsedRange(string package, string text, string prefix, string name, string selector)
    {
        this.package = package;
        Text = text;
        Prefix = prefix;
        Name = name;
        Selector = selector;
    }

    /// <summary>As it is written.</summary>
    public string Text { get; }
    public string Prefix { get; }

    /// <summary>The package to ask the registry for.</summary>
    public string Name { get; }

    /// <summary>A semver range or a tag.</summary>
    public string Selector { get; }

    public bool IsPatched => Ranges.Patched(VariableDefault.Unset(Text)!) is not null;

    public bool IsSemver => Semver is not null;

    /// <summary>What semver rejects, and Yarn's pattern for tags accepts.</summary>
    public bool IsTag => !IsSemver && Selector[0] is not ('v' or 'V') && !Selector.ContainsAnyExcept(TagCharacters);

    /// <summary>Null for a tag, an upper bound and a range of several parts.</summary>
    public RangeForm? Form => field ??= IsSemver ? RangeForm.Parse(Selector) : null;

    /// <summary>The lowest version that it names: 1.2.0 for <c>^1.2</c>. Null for tags and <c>*</c>.</summary>
    public VersionNumber? Floor => Floors.FirstOrDefault();

    /// <summary>The same for its highest alternative: 2.0.0 for <c>^1 || ^2</c>.</summary>
    public VersionNumber? HighestFloor => Floors.LastOrDefault();

    private List<VersionNumber> Floors =>
        field ??= IsSemver ? [.. Selector.Split("||").Select(FloorOf).OfType<VersionNumber>().Order()] : [];

    private SemVersionRange? Semver => field ??= NpmRanges.Parse(Selector);

    /// <summary>Null for any protocol but <c>npm:</c> and <c>jsr:</c>, and for a variable with no default.</summary>
    public static ParsedRange? Of(string package, string? text)
    {
        if (text is null || VariableDefault.Unset(text) is not { } usual)
            return null;
        var range = Ranges.Unpatched(usual);
        var protocol = Array.Find([Ranges.Npm, Jsr], each => range.StartsWith(each, StringComparison.Ordinal)) ?? "";
        var rest = range[protocol.Length..];
        if (Ranges.IsLiteral(rest) && !rest.Contains(':'))
            return Selecting(protocol, package, rest);

        var (alias, selector) = PackageName.Split(rest);
        selector ??= "latest";
        var isAlias = protocol != "" && PackageName.IsValid(alias) && Ranges.IsLiteral(selector);
        return isAlias ? Selecting($"{protocol}{alias}@", alias, selector) : null;

        // Yarn asks JSR's npm registry, where @std/fs is @jsr/std__fs.
        ParsedRange Selecting(string prefix, string name, string selector) =>
            new(package, text, prefix, protocol == Jsr ? $"@jsr/{PackageName.Flattened(name)}" : name, selector);
    }

    /// <summary>False for a tag.</summary>
    public bool Admits(VersionNumber version) => Semver?.Contains(version.Parts) == true;

    /// <summary>When Yarn checks a peer, it takes a prerelease for the version that it leads to.</summary>
    public bool AdmitsAsPeer(VersionNumber version) =>
        Admits(version) || (version.IsPrerelease && Semver?.Contains(version.Parts.WithoutPrerelease()) == true);

    /// <summary>Whether some version is in both. True if either is a tag.</summary>
    public bool Overlaps(ParsedRange other) =>
        Semver is null || other.Semver is null || NpmRanges.Overlap(Semver, other.Semver);

    /// <summary>Whether the other admits every version that this does. False if either is a tag.</summary>
    public bool LiesWithin(ParsedRange other) =>
        Semver is not null && other.Semver is not null && RangeBounds.LiesWithin(Semver, other.Semver);

    /// <summary>The lowest release of this range that one admits and another does not. Null if there is none.</summary>
    public VersionNumber? FirstLost(ParsedRange before, ParsedRange after) =>
        new[] { Semver, before.Semver, after.Semver }
            .OfType<SemVersionRange>()
            .SelectMany(RangeBounds.Edges)
            .Select(edge => VersionNumber.Parse(edge.ToString())!)
            .Where(version => Admits(version) && before.Admits(version) && !after.Admits(version))
            .Min();

    /// <summary>Whether both stop below one version, as <c>^1.0.0</c> and <c>^1.2.0</c> do.</summary>
    public bool EndsLike(ParsedRange other) =>
        Semver is not null && other.Semver is not null && RangeBounds.EndAlike(Semver, other.Semver);

    /// <summary>
    /// Whether both start at one version, as far as both name it: <c>^18</c> starts like <c>~18.3.1</c>. True if either
    /// names none.
    /// </summary>
    public bool StartsLike(ParsedRange other)
    {
        if (HighestFloor is not { } ours || other.HighestFloor is not { } theirs)
            return true;
        return Math.Min(Form?.Numbers ?? 3, other.Form?.Numbers ?? 3) switch
        {
            1 => ours.Parts.Major == theirs.Parts.Major,
            2 => ours.Parts.Major == theirs.Parts.Major && ours.Parts.Minor == theirs.Parts.Minor,
            _ => ours == theirs,
        };
    }

    /// <summary>
    /// With another selector behind the same prefix, and in the same variable. Null if that cannot be.
    /// </summary>
    public ParsedRange? With(string? selector) =>
        selector is null ? null : Of(package, VariableDefault.Meaning(Text, Prefix + selector));

    /// <summary>The range of the same form for another version. Null if the form cannot say that.</summary>
    public ParsedRange? For(VersionNumber version) =>
        With(Form?.For(version.Text)) is { } raised && raised.Admits(version) ? raised : null;

    private static VersionNumber? FloorOf(string alternative)
    {
        var named = alternative.TrimStart('^', '~', '>', '=', 'v', ' ').Split(' ', '+')[0];
        var numbers = named.Split('-')[0].Split('.').TakeWhile(part => part is [>= '0' and <= '9', ..]).ToList();
        return numbers.Count switch
        {
            0 => null,
            1 => VersionNumber.Parse($"{numbers[0]}.0.0"),
            2 => VersionNumber.Parse($"{numbers[0]}.{numbers[1]}.0"),
            _ => VersionNumber.Parse(named),
        };
    }
}
