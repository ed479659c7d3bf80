using Catalogs.Model;
using Catalogs.Rules;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Editing;

/// <summary>Why an edit is refused, and what it warns of, whichever command makes it.</summary>
internal static class EditProblems
{
    public static Diagnostic NotAsPlanned(string package, string range, string planned, string resolved) =>
        Error(
            "not-as-planned",
            null,
            $"Yarn resolves {package}@{range} to {resolved}, not to {planned}, so nothing was changed. "
                + "Look for a plugin or a workspace that supplies it, or leave it out of the command."
        ) with
        {
            Package = package,
        };

    public static Diagnostic AnchorParted(Location? anchor, List<Entry> entries, Families families)
    {
        var packages = entries.Select(entry => entry.Package).Distinct().ToList();
        var isFamily =
            families.Of(packages[0]) is { } family && packages.TrueForAll(each => families.Of(each) == family);
        var names = string.Join(", ", packages.Select(package => package[0] == '@' ? $"\"{package}\"" : package));
        var advice =
            packages.Count == 1 || isFamily
                ? "If they should move as one, give them one range again."
                : $"If they should move as one, say so in catalogs.yml: together: [[{names}]]";
        var ranges = entries.Select(entry => $"{entry.Package} {entry.Range} in {entry.Group}");
        return Warning(
            "parted-anchor",
            anchor,
            $"These entries shared this anchor, and now differ: {Phrases.List(ranges)}. {advice}"
        );
    }

    public static Diagnostic SplitsFamily(Split split)
    {
        if (split.Workspace is not null)
            return SplitFamily.Describe(split);
        var (leader, other, level, _) = split;
        var message = $"In '{leader.Group}', {SplitFamily.Clause(split)}. Set or move them together.";
        var severity = level == Level.Strict ? Severity.Error : Severity.Warning;
        return About(other.Entry.Package, new Diagnostic(severity, SplitFamily.Code, message));
    }

    public static Diagnostic ResolutionDecides(Location? at, Dependency resolution) =>
        LeftAlone(
            at,
            resolution.Package,
            $"The resolution \"{resolution.Key}\" still decides which {resolution.Package} is installed. "
                + "Change or remove it for the new range to count."
        );

    public static Diagnostic NoEntry(string package, GroupName group, CatalogSet catalogs)
    {
        var others = catalogs
            .Groups.Where(each => each.Entries.ContainsKey(package))
            .Select(each => $"'{each.Name}' ({each.Entries[package].Range})")
            .ToList();
        var packages = catalogs.Groups.SelectMany(each => each.Own).Select(entry => entry.Package);
        var add = $"To add one, run {Shell.Command($"yarn catalogs set {package}@<range> --catalog={group}")}.";
        var advice =
            others.Count > 0
                ? $"It is in {Phrases.List(others, MostNames)}."
                : Suggest(Spelling.Nearest(package, packages), $"Nor has any other. {add}");
        return About(package, Error("unknown-package", null, $"'{group}' has no entry for {package}. {advice}"));
    }

    public static Diagnostic KeptForPlugins(List<string> plugins, IEnumerable<string> packages) =>
        Warning(
            "unknown-uses",
            null,
            $"{Plugins(plugins)} can add references that only Yarn sees, so the entries for {Phrases.List(packages)} "
                + "stay. Run 'yarn catalogs prune' to remove those that nothing uses."
        );

    public static Diagnostic KeptForFamily(Entry entry) =>
        LeftAlone(
            entry.Location,
            entry.Package,
            $"Nothing uses {entry.Package} in '{entry.Group}', but it stays: the group would inherit another version "
                + "than the rest of its family has. It goes once they do."
        );

    public static Diagnostic UnknownUses(List<string> plugins, string command) =>
        Warning(
            "unknown-uses",
            null,
            $"{Plugins(plugins)} can add references that only Yarn sees, so uses may be missing here. "
                + $"Run {command} to see all."
        );

    public static Diagnostic GroupLooksLikeTypo(string group, string nearest) =>
        Error("conflict", null, $"There is no group '{group}', and it looks like a typo of '{nearest}'.");

    public static Diagnostic NeedsForce() =>
        Error("conflict", null, "Nothing was changed. Run the command again with --force to go ahead.");

    /// <summary>Refuses with what <c>--force</c> would only warn of.</summary>
    public static Refusal UnlessForced(IEnumerable<Diagnostic> warnings) =>
        new([.. warnings.Select(warning => warning with { Severity = Severity.Error }), NeedsForce()]);

    public static Diagnostic NothingChanged() => Error("conflict", null, "Nothing was changed.");

    public static Diagnostic AmbiguousCatalogFlag(string word, string asGroup, string asPackage) =>
        Error(
            "ambiguous-arguments",
            null,
            $"'{word}' could be a group or a package. "
                + $"For the group, run {asGroup}. For the package, run {asPackage}."
        );

    public static Diagnostic UnknownPackage(string package, string where, string? nearest) =>
        Error("unknown-package", null, $"'{package}' is not {where}. {Suggest(nearest, "Check its name.")}") with
        {
            Package = package,
        };

    private static string Plugins(List<string> names) =>
        $"{(names.Count == 1 ? "The plugin" : "The plugins")} {Phrases.List(names)}";

    /// <param name="splits">The families that would be split, in words.</param>
    public static Refusal WouldStopInstalls(NewErrors errors, IEnumerable<Diagnostic> splits)
    {
        var literals = errors
            .Findings.Where(each => each.IsAboutLiteral)
            .Select(each => each.Dependency.Key)
            .Distinct()
            .ToList();
        var advice = literals.Count == 0 ? "" : $" Run {Shell.Command($"yarn catalogs migrate {literals}")} first.";
        return new Refusal([
            .. errors.Findings.Select(errors.Validator.Describe),
            .. splits,
            Error(
                "conflict",
                null,
                $"Nothing was changed, since installs would then stop at the errors above.{advice}"
            ),
        ]);
    }
}
