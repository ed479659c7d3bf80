using Catalogs.Branching;
using Catalogs.Features.Diff;
using Catalogs.Model;
using Catalogs.Project.Changesets;
using Catalogs.Project.History;
using Catalogs.Text;

namespace Catalogs.Features.Branches;

/// <summary>The changesets of one of our branches.</summary>
internal static class BranchChangesets
{
    /// <summary>
    /// Those for its entries are what <c>diff --changeset</c> would write there, so that its check passes. That command
    /// does not know of literals, which therefore have files of another name.
    /// </summary>
    /// <param name="comparison">Of HEAD with the branch's files.</param>
    public static Outcome<List<FileEdit>> For(string name, Comparison comparison, List<Rewrite> rewrites)
    {
        var folder = comparison.Changesets! with
        {
            Branch = OwnBranches.RefOf(name),
            Added = [],
            Prereleased = [],
            Untracked = [],
        };
        comparison = comparison with { Changesets = folder };
        var ofEntries = Changeset.Plan(comparison, new RangeChanges(comparison).Affected, isCheck: false);
        if (ofEntries.IsRefused)
            return ofEntries.Refusal;

        var raised = rewrites
            .GroupBy(each => each.Workspace.Path)
            .Select(alike => new AffectedWorkspace(alike.First().Workspace, IsNew: false, [.. alike.Select(ChangeOf)]));
        var ofLiterals = PendingReleases
            .Of(comparison, [.. raised], folder.Tool.Releasable)
            .GroupBy(release => release.Notes)
            .Select(alike => ChangesetText.Of([.. alike]))
            .Select(text =>
                (
                    Text: text,
                    File: SourceFile.Missing(
                        $"{ChangesetFolder.Name}/upgrade-{Fingerprint.Of(comparison.Commit + text)[..8]}.md"
                    )
                )
            );
        return ofEntries
            .Value.Edits.Concat(ofLiterals.Select(each => new FileEdit(each.File, each.File.WithText(each.Text))))
            .ToList();

        static RangeChange ChangeOf(Rewrite each) =>
            new(each.Dependency.Field, each.Dependency.Package, each.Dependency.Range, each.Range);
    }
}
