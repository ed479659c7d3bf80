using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>
/// What becomes of an entry for which Yarn has picked a range: a change, a reason to leave it, or neither.
/// </summary>
internal sealed record EntryUpdate(Change? Change = null, Diagnostic? Notice = null)
{
    /// <summary>Gives an entry a range. A literal goes behind the entry's own prefix, and into its variable.</summary>
    /// <param name="range">With paths from the project root.</param>
    /// <param name="effective">What Yarn makes of the entry now, if known.</param>
    public static EntryUpdate To(Entry entry, string range, string? effective)
    {
        var current = VariableDefault.Unset(entry.Range);
        var isSetOutside = VariableDefault.HasVariable(entry.Range) && effective != current;
        var written =
            current is null || isSetOutside
                ? null
                : VariableDefault.Meaning(entry.Range, Prefixed(entry.Package, current, range));
        if (written is null)
            return Left(entry, "an environment variable decides it");
        return written == entry.Range
            ? new EntryUpdate()
            : new EntryUpdate(new Change(entry.Group, entry.Package, entry.Range, written));
    }

    /// <summary>Gives an entry what a look-up of <c>yarn up</c> found.</summary>
    /// <param name="keepsForm">False when a flag says how to write the range.</param>
    public static EntryUpdate Found(Entry entry, Lookup lookup, string result, bool keepsForm)
    {
        var current = Ranges.ParseRegistry(entry.Package, VariableDefault.Unset(entry.Range) ?? "");
        var wasTypedWhole = lookup.Selector is not null && result == lookup.Selector;
        if (current is null || wasTypedWhole || !Ranges.IsLiteral(result))
            return To(entry, result, lookup.Effective);

        var isUnasked = lookup is { ByGlob: true, Selector: null };
        if (isUnasked && IsDowngrade(current.Selector, result))
            return Left(entry, $"the latest version, {VersionIn(result)}, is lower");
        if (isUnasked && current.IsTag && current.Selector != "latest")
            return Left(entry, "it follows a tag");
        return To(entry, keepsForm ? InFormOf(current.Selector, result, lookup) : result, lookup.Effective);
    }

    private static EntryUpdate Left(Entry entry, string reason) =>
        new(Notice: CommandProblems.EntryLeft(entry.Location, entry.Package, entry.Range, reason));

    private static string Prefixed(string package, string current, string range)
    {
        var prefix = Ranges.ParseRegistry(package, current)?.Prefix;
        if (string.IsNullOrEmpty(prefix) || !Ranges.IsLiteral(range))
            return range;
        return prefix + Ranges.ParseRegistry(package, range)!.Selector;
    }

    private static string VersionIn(string result) => result.TrimStart('^', '~');

    private static bool IsDowngrade(string selector, string result)
    {
        var found = VersionNumber.Floor(result);
        var floors = selector.Split("||").Select(alternative => VersionNumber.Floor(alternative));
        return floors.Any(floor => found is not null && floor is not null && found.Value.IsBelow(floor.Value));
    }

    /// <summary>Yarn's own result stands where the entry's form would not lead to the version that it found.</summary>
    private static string InFormOf(string selector, string result, Lookup lookup)
    {
        var isForLatest = lookup.Selector is null or "latest";
        if (selector == "latest" && isForLatest)
            return selector;

        var form = RangeForm.Parse(selector);
        var version = VersionIn(result);
        // Yarn drops a ^ or ~ that would install a higher version than the tagged one.
        var hasLostModifier = !string.IsNullOrEmpty(lookup.Modifier) && version == result;
        if (form is null || hasLostModifier || !(isForLatest || form.IsExact))
            return result;
        return form.For(version) ?? result;
    }
}
