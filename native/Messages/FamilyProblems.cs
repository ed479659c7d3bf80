using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Packages that should have one version.</summary>
internal static class FamilyProblems
{
    public const string SplitCode = "split-family";

    public static Diagnostic InTwoFamilies(FamilyOverlap overlap) =>
        Error(
            "two-families",
            overlap.Second.Location,
            $"{overlap.Package} is in this family and in the one on line {overlap.First.Location.Line}. "
                + "Join the two, or narrow one of them."
        ) with
        {
            Package = overlap.Package,
        };

    public static Diagnostic Unmatched(Family family) =>
        Warning("unmatched-pattern", family.Location, "This family matches no entry. Correct or remove it.");

    public static Diagnostic Split(Split split)
    {
        var (leader, other, level, workspace) = split;
        var message = workspace is null ? InGroup(leader, other) : InWorkspace(workspace, leader, other);
        var at = workspace is null ? leader.Entry.Location : workspace.Locate(other.Dependency!);
        return new Diagnostic(level == Level.Strict ? Severity.Error : Severity.Warning, SplitCode, message, at)
        {
            Workspace = workspace?.Id,
            Package = other.Entry.Package,
        };
    }

    /// <param name="wanted">A version, or a range.</param>
    public static Diagnostic NoCommonVersion(string package, string wanted, IEnumerable<string> lacking) =>
        Error(
            SplitCode,
            null,
            $"{package} cannot go to {wanted}: it moves together with {Phrases.List(lacking)}, for which there is no "
                + "such version. Nothing was changed. Pick a version that the whole family has."
        ) with
        {
            Package = package,
        };

    public static Diagnostic CannotMove(string package, string why) =>
        Error(SplitCode, null, $"{package} cannot move without its family, and {why}. Nothing was changed.") with
        {
            Package = package,
        };

    public static Diagnostic CannotJoin(string package, Entry sibling, VersionNumber version) =>
        Error(
            SplitCode,
            sibling.Location,
            $"{package} has no version {version}, which its family has in '{sibling.Group}'. Nothing was changed. "
                + "Update the family first, or type a range."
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

    private static string InGroup(SplitMember leader, SplitMember other)
    {
        // A range of several parts could lead below the version that it starts at.
        var range = leader.Range.Form is null ? $"^{leader.Range.HighestFloor}" : leader.Range.Selector;
        return $"In '{leader.Group}', {Describe(leader)} and {Describe(other)} are one family, but start at different "
            + $"versions. Run \"yarn up '{leader.Entry.Package}@{range}' --catalog={leader.Group}\".";
    }

    private static string InWorkspace(Workspace workspace, SplitMember leader, SplitMember other)
    {
        var flag = other.Dependency!.Field.AddFlag();
        return $"{workspace.Label}: {Describe(leader)} from '{leader.Group}' and {Describe(other)} from "
            + $"'{other.Group}' are one family, but start at different versions. "
            + $"Run 'yarn add {other.Entry.Package}{flag} --catalog={leader.Group}' in that workspace.";
    }

    private static string Describe(SplitMember member) => $"{member.Entry.Package} {member.Range.Selector}";
}
