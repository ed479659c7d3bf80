using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Rules;

/// <summary>
/// Finds the entries that lead to a workspace only while its version is in their range. <c>changeset version</c> raises
/// such a range in a manifest, but knows nothing of catalogs.
/// </summary>
internal static class LeavesWorkspace
{
    public const string LeavesCode = "leaves-workspace";

    private const string WorkspaceProtocol = "workspace:";

    /// <summary>What the lockfile has for the version of any workspace.</summary>
    private const string Local = "0.0.0-use.local";

    public static IEnumerable<Diagnostic> In(LoadedProject project)
    {
        // Where it is not known which packages changesets ignores, a warning might be false.
        if (project.Changesets?.Releasable is not { Problems: [] } releasable)
            yield break;
        var store = project.Store;
        var resolutions = new Resolutions(project.Workspaces);
        var byName = project.Workspaces.ToLookup(workspace => workspace.Name);
        var entries = Declared
            .In(project.Workspaces)
            .Where(each => byName.Contains(each.Dependency.Package) && IsFollowed(each))
            .Select(each => store.FindUsedBy(each.Dependency))
            .OfType<Entry>()
            .DistinctBy(entry => entry.Location);
        foreach (var entry in entries)
        {
            var workspace = byName[entry.Package].First();
            if (releasable.IsVersioned(workspace) && Check(project, entry, workspace.Version!) is { } problem)
                yield return problem;
        }

        bool IsFollowed(Declared each) =>
            each.Dependency.Field == Field.Resolutions
            || (
                each.Dependency.IsInstalled
                && resolutions.Applied(each.Workspace, each.Dependency.Key, each.Range) is null
            );
    }

    /// <summary>The range that always leads to the workspace, and is published in the form that this one has.</summary>
    public static string LastingRange(string package, string range) =>
        WorkspaceProtocol
        + ParsedRange.Of(package, range)?.Form?.Modifier switch
        {
            "" => "*",
            "~" => "~",
            _ => "^",
        };

    private static Diagnostic? Check(LoadedProject project, Entry entry, string versionText)
    {
        var written = project.Store.Filled(entry.Range);
        var isExplicit = written.StartsWith(WorkspaceProtocol, StringComparison.Ordinal);
        var selector = isExplicit ? written[WorkspaceProtocol.Length..] : written;
        if (isExplicit ? selector is "*" or "^" or "~" : !project.Store.Rc.Settings.HasTransparentWorkspaces)
            return null;
        var range = ParsedRange.Of(entry.Package, selector);
        if (
            range is not { IsSemver: true }
            || !Ranges.IsLiteral(selector)
            || VersionNumber.Parse(versionText) is not { } version
        )
            return null;

        var lasting = LastingRange(entry.Package, selector);
        if (!range.Admits(version))
        {
            // Unless the lockfile still has the workspace, the entry is meant for a published version.
            var wasLinked = isExplicit || project.Locked.Of(entry.Package, written)?.Text == Local;
            return wasLinked ? Outgrown(entry, versionText, lasting) : null;
        }
        var isEndless = range.Admits(VersionNumber.Parse("999999999.0.0")!) && !project.Changesets!.IsInPreMode;
        return isEndless ? null : WillBeOutgrown(entry, lasting);
    }

    public static string OutOfRange(string version, string range) =>
        version == "" ? "it has no version" : $"its version, {version}, is outside the entry's {range}";

    private static Diagnostic Describe(Location? at, string package, string message, string lasting) =>
        Problem.Warning(LeavesCode, at, $"{message} To keep the workspace, change the entry to '{lasting}'.") with
        {
            Package = package,
            Suggestion = lasting,
        };

    private static Diagnostic WillBeOutgrown(Entry entry, string lasting) =>
        Describe(
            entry.Location,
            entry.Package,
            $"{entry.Package} is a workspace, and 'changeset version' does not raise its entry. Once its version is "
                + $"outside {entry.Range}, an install {Consequence(entry)}.",
            lasting
        );

    private static Diagnostic Outgrown(Entry entry, string version, string lasting) =>
        Describe(
            entry.Location,
            entry.Package,
            $"{entry.Package} is a workspace, but {OutOfRange(version, entry.Range)}, so the next install "
                + $"{Consequence(entry)}.",
            lasting
        );

    private static string Consequence(Entry entry) =>
        entry.Range.StartsWith(Ranges.Npm, StringComparison.Ordinal) ? "takes it from the registry" : "fails";
}
