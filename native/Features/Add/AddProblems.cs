using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Rules;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Add;

/// <summary>Why <c>yarn add</c> refuses, asks or warns.</summary>
internal static class AddProblems
{
    public static Diagnostic ModifierIgnored(string package, string group, string range) =>
        LeftAlone(
            null,
            package,
            $"{package} comes from the group '{group}', which has {range}, so -E, -T and -C do not apply. "
                + $"Add {Shell.Flags($"--catalog={group}")} to change the entry, or --no-catalog for a literal."
        );

    public static Diagnostic PeerNotSaved(string package) =>
        LeftAlone(
            null,
            package,
            $"{package} is only a peer dependency, for which Yarn picks no version, so no entry was saved. "
                + "Add -D, or type a range."
        );

    public static Diagnostic EntryConflict(
        string package,
        string group,
        string current,
        string wanted,
        string? inheritedFrom,
        List<string> workspaces
    )
    {
        var origin = inheritedFrom is null ? "" : $" (from '{inheritedFrom}')";
        var action = inheritedFrom is null ? "Changing" : "Overriding";
        var affected = workspaces.Count == 0 ? "no other workspace" : Phrases.List(workspaces, 20);
        var message =
            $"The group '{group}' has {package}: {current}{origin}, not {wanted}. {action} it affects {affected}.";
        return Error("conflict", null, message) with { Package = package };
    }

    public static Diagnostic ReferenceToOtherGroup(string typed, string group) =>
        Error(
            "usage",
            null,
            $"{typed} refers to another group than '{group}'. Drop --catalog, or type a range instead of the reference."
        );

    public static Diagnostic OthersMustMigrate(string package, string command) =>
        Error(
            "conflict",
            null,
            $"With {package} in the catalog, strict validation would refuse the literals above. Run {command} first."
        ) with
        {
            Package = package,
        };

    public static Diagnostic SecondEntry(Change added, List<Entry> others) =>
        Warning(
            "second-entry",
            null,
            $"{added.Package} gets an entry in '{added.Group}' ({added.To}), although it has one in "
                + $"{Phrases.List(others.Select(entry => $"'{entry.Group}' ({entry.Range})"), 20)}. "
                + "To share that instead, run "
                + $"{Shell.Command($"yarn add {added.Package}@{others[0].Group.Reference}")}, "
                + "then 'yarn catalogs prune'."
        ) with
        {
            Package = added.Package,
        };

    public static Diagnostic CannotJoin(string package, Entry sibling, VersionNumber version) =>
        Error(
            SplitFamily.Code,
            sibling.Location,
            $"{package} has no version {version}, which its family has in '{sibling.Group}'. Nothing was changed. "
                + "Update the family first, or type a range."
        ) with
        {
            Package = package,
        };

    public static Diagnostic WouldBePublished(Declared tool, string package) =>
        PublishingTools.Describe(
            tool,
            $", so {package} needs a range here. Type one, or if you publish through Yarn, "
                + "run 'yarn catalogs migrate --force' first."
        ) with
        {
            Severity = Severity.Error,
        };

    public static Diagnostic PublishedAsRange(Declared tool, string package) =>
        PublishingTools.Describe(
            tool,
            $", so {package} is written as its entry's range. If you publish through Yarn, "
                + $"run {Shell.Command($"yarn catalogs migrate --force {package}")}."
        );

    public static Diagnostic WouldLoseResolution(Rewrite reference, SwitchedResolution lost) =>
        About(
            reference.Dependency.Key,
            Error("conflict", null, $"Nothing was changed. {ShouldUseCatalog.ResolutionAdvice(reference, lost)}")
        );

    public static Diagnostic KeptForResolution(Rewrite reference, SwitchedResolution lost) =>
        LeftAlone(
            null,
            reference.Dependency.Key,
            $"{reference.Dependency.Key} is written as its entry's range. "
                + ShouldUseCatalog.ResolutionAdvice(reference, lost)
        );
}
