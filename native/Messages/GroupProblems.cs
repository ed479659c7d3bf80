using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Why <c>set</c>, <c>get</c>, <c>use</c> and <c>move</c> refuse, and what they warn of.</summary>
internal static class GroupProblems
{
    public const string ResolutionIsWider = "a resolution holds for every workspace, so name the package to move it";
    public const string LiteralIsMigrates = "it is a literal, which 'yarn catalogs migrate' moves";

    private const int MostNames = 20;

    public static Diagnostic NoEntry(string package, GroupName group, CatalogSet catalogs)
    {
        var others = catalogs
            .Groups.Where(each => each.Entries.ContainsKey(package))
            .Select(each => $"'{each.Name}' ({each.Entries[package].Range})")
            .ToList();
        var packages = catalogs.Groups.SelectMany(each => each.Own).Select(entry => entry.Package);
        var add = $"To add one, run 'yarn catalogs set {package}@<range> --catalog={group}'.";
        var advice =
            others.Count > 0
                ? $"It is in {Phrases.List(others, MostNames)}."
                : Suggest(Spelling.Nearest(package, packages), $"Nor has any other. {add}");
        return About(package, Error("unknown-package", null, $"'{group}' has no entry for {package}. {advice}"));
    }

    public static Diagnostic NeedsRange(string package) =>
        CommandProblems.Usage($"An entry needs a range. Write it as in {package}@^1.0.0.");

    public static Diagnostic TwoRanges(string package) =>
        CommandProblems.Usage($"{package} is named with two ranges. Keep one of them.");

    public static Diagnostic RangeLoses(Change change, string what) =>
        About(
            change.Package,
            Warning(
                "replaced-range",
                null,
                $"{change.Package} was {change.From} in '{change.Group}', and {change.To} has no {what}. "
                    + $"To keep the {what}, set the whole range."
            )
        );

    public static Diagnostic SecondEntry(Change added, List<Entry> others) =>
        About(
            added.Package,
            Warning(
                "second-entry",
                null,
                $"{added.Package} gets an entry in '{added.Group}', although it has one in "
                    + $"{Phrases.List(others.Select(entry => $"'{entry.Group}' ({entry.Range})"), MostNames)}. "
                    + $"To change that one, add --catalog={others[0].Group}."
            )
        );

    public static Diagnostic SplitsFamily(Split split)
    {
        var (leader, other, level, _) = split;
        var message =
            $"In '{leader.Group}', {leader.Entry.Package} {leader.Range.Selector} and {other.Entry.Package} "
            + $"{other.Range.Selector} are one family, but start at different versions. Set or move them together.";
        var severity = level == Level.Strict ? Severity.Error : Severity.Warning;
        return About(other.Entry.Package, new Diagnostic(severity, FamilyProblems.SplitCode, message));
    }

    /// <param name="literals">The packages whose literals are among the errors.</param>
    public static Diagnostic WouldStopInstalls(List<string> literals) =>
        Error(
            "conflict",
            null,
            "Nothing was changed, since installs would then stop at the errors above."
                + (literals.Count == 0 ? "" : $" Run 'yarn catalogs migrate {string.Join(' ', literals)}' first.")
        );

    public static Diagnostic ResolutionDecides(Location? at, Dependency resolution) =>
        LeftAlone(
            at,
            resolution.Package,
            $"The resolution \"{resolution.Key}\" still decides which {resolution.Package} is installed. "
                + "Change or remove it for the new range to count."
        );

    public static Diagnostic NotInWorkspace(string path) =>
        CommandProblems.Usage($"{path} is not a workspace. Run the command in one, or add --workspaces=<pattern>.");

    public static Diagnostic UnsupportedPattern(string pattern) =>
        Error(
            "unsupported-pattern",
            null,
            $"'{pattern}' is not a pattern of workspaces. Use only *, **, ? and {{a,b}}."
        );

    public static Diagnostic NoWorkspace(string pattern, string? nearest) =>
        Error(
            "unmatched-pattern",
            null,
            $"'{pattern}' matches no workspace. "
                + Suggest(nearest, "A pattern with a '/' and no leading '@' matches paths, any other matches names.")
        );

    public static Diagnostic NoReference(string package, string where, GroupName group, bool isLiteral)
    {
        var advice = isLiteral
            ? $"To move its literal, run 'yarn catalogs migrate {package} --catalog={group}'."
            : $"Pick others with --workspaces, or run 'yarn add {package} --catalog={group}'.";
        return About(package, Error("unknown-package", null, $"{package} is not a reference in {where}. {advice}"));
    }

    public static Diagnostic FamilyLacks(string named, string member, GroupName group) =>
        About(
            member,
            Error(
                FamilyProblems.SplitCode,
                null,
                $"{named} moves together with {member}, for which '{group}' has no entry. "
                    + $"Run 'yarn catalogs set {member}@<range> --catalog={group}' first."
            )
        );

    public static Diagnostic SwitchesResolution(Rewrite rewrite, SwitchedResolution resolution)
    {
        var (workspace, dependency, range) = rewrite;
        var key = Resolutions.KeyFor(workspace, dependency.Key, Ranges.Unpatched(range));
        var keep = key is null ? "" : $", or add the key \"{key}\" with the same value";
        var effect = resolution.IsLost ? $"would stop applying. Remove it first{keep}" : "would apply. Change it first";
        var message = $"With {dependency.Key} as \"{range}\", the resolution \"{resolution.Key}\" {effect}.";
        return About(dependency.Key, Error("conflict", workspace.Locate(dependency), message)) with
        {
            Workspace = workspace.Id,
        };
    }

    public static Diagnostic SameGroup(string group) =>
        CommandProblems.Usage($"--from and --to are both '{group}'. Name two groups.");

    public static Diagnostic IntoItself(string from, string to) =>
        Error(
            "invalid-group-name",
            null,
            $"'{to}' would inherit from '{from}', so the whole of that cannot move there. "
                + "Name the packages to move, or pick another group."
        );

    public static Diagnostic OnlyInherited(Entry entry, GroupName from, GroupName to) =>
        About(
            entry.Package,
            Error(
                "unknown-package",
                entry.Location,
                $"'{from}' only inherits {entry.Package}. Move it with --from={entry.Group}, "
                    + $"or point references elsewhere with 'yarn catalogs use {to} {entry.Package}'."
            )
        );

    /// <param name="to">Null if they would have no entry.</param>
    public static Diagnostic WouldChangeRange(string package, string from, string? to, IEnumerable<string> users)
    {
        var change = to is null ? $"lose its entry, {from}," : $"change from {from} to {to}";
        return About(
            package,
            Error("conflict", null, $"{package} would {change} in {Phrases.List(users, MostNames)}.")
        );
    }

    /// <param name="parent">Set if references would lose entries that they inherit from it.</param>
    public static Diagnostic MoveNeedsForce(GroupName? parent) =>
        Error(
            "conflict",
            null,
            "Nothing was changed. Run the command again with --force to let the moved entries win"
                + (parent is null ? "." : $", and to point the references that would lose theirs at '{parent}'.")
        );

    public static Diagnostic Strands(string owner, string package, string reference) =>
        Error(
            "broken-reference",
            null,
            $"{owner} uses \"{reference}\" for {package}, and cannot be edited from here. "
                + "Leave that entry in its group, or change the reference first."
        );

    public static Diagnostic MakesMax(string to) =>
        Error(
            "invalid-group-name",
            null,
            $"'default: {to}' would mean the most used group. Write 'default' as a list first, or pick another name."
        );

    public static Diagnostic BreaksResolution(Location? at, string key, string renamed) =>
        Error(
            "invalid-group-name",
            at,
            $"The resolution \"{key}\" cannot become \"{renamed}\": Yarn reads a slash in a key as the end of a "
                + "parent's name, and a key counts once. Change the resolution first, or pick another name."
        );

    public static Diagnostic SettingWidens(string setting, GroupName from, GroupName to) =>
        Warning(
            "folded-setting",
            null,
            $"{setting} was for '{from}', and is now for all of '{to}'. Remove it if it should not be."
        );

    public static Diagnostic LevelDropped(GroupName from, GroupName to) =>
        Warning(
            "folded-setting",
            null,
            $"'{from}' and '{to}' had different levels in 'options.validation', and that of '{to}' stays."
        );

    private static Diagnostic About(string package, Diagnostic problem) => problem with { Package = package };
}
