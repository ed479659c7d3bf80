using Catalogs.Model;
using Catalogs.Project.Changesets;
using Catalogs.Project.History;
using Catalogs.Text;

namespace Catalogs.Features.Diff;

/// <param name="Packages">How many it releases.</param>
internal sealed record PlannedChangeset(string Name, int Packages, bool IsWritten);

/// <param name="Files">Those that release the packages; none if there is nothing to release.</param>
/// <param name="Edits">Those that change something.</param>
internal sealed record ChangesetPlan(List<PlannedChangeset> Files, List<FileEdit> Edits);

/// <summary>Keeps a branch's changesets: one for each set of packages that share the same changes.</summary>
internal sealed class Changeset
{
    private readonly ChangesetFolder folder;
    private readonly string commit;
    private readonly List<Release> releases;
    private readonly List<WrittenChangeset> added;

    /// <summary>The branch's mark in a name keeps us off the changesets that came from other branches.</summary>
    private readonly string prefix;

    private Changeset(Comparison comparison, List<Release> releases)
    {
        (folder, commit, this.releases) = (comparison.Changesets!, comparison.Commit, releases);
        added = folder.Added.ConvertAll(file => new WrittenChangeset(file));
        prefix = $"{ChangesetFolder.FilePrefix}{Mark(folder.Branch)}-";
    }

    /// <param name="isCheck">Whether the files are only looked at.</param>
    public static Outcome<ChangesetPlan> Plan(Comparison comparison, List<AffectedWorkspace> affected, bool isCheck)
    {
        var releasable = comparison.Changesets!.Tool.Releasable;
        if (releasable.Problems.Count > 0)
            return new Refusal([.. releasable.Problems]);

        var changeset = new Changeset(comparison, PendingReleases.Of(comparison, affected, releasable));
        return isCheck ? changeset.Check() : changeset.Arrange(changeset.added.FindAll(changeset.IsOwn));
    }

    private static string Mark(string text) => Fingerprint.Of(text)[..8];

    private static string BranchMarkOf(WrittenChangeset changeset) =>
        changeset.File.Name[ChangesetFolder.FilePrefix.Length..].Split('-')[0];

    private bool HasOwnMark(WrittenChangeset changeset) =>
        changeset.File.Name.StartsWith(prefix, StringComparison.Ordinal);

    private bool IsOwn(WrittenChangeset changeset) =>
        HasOwnMark(changeset) || folder.Untracked.Contains(changeset.File.Name);

    /// <summary>A mixed file passes for as long as it is true, although a run would split it.</summary>
    private ChangesetPlan Check()
    {
        var own = added.FindAll(each => IsOwn(each) || IsLeftOver(each));
        var lenient = Arrange(own.FindAll(each => !(each.IsMixed && each.IsTrueOf(releases))));
        return lenient.Edits.Count == 0 ? lenient : Arrange(own);
    }

    /// <summary>
    /// CI checks a branch out under no name. There, a file that releases nothing is known as the branch's by the mark
    /// that it shares with a true one.
    /// </summary>
    private bool IsLeftOver(WrittenChangeset changeset) =>
        folder.Branch == ""
        && changeset.PackageCount > 0
        && !releases.Exists(changeset.Names)
        && added.Exists(other => BranchMarkOf(other) == BranchMarkOf(changeset) && other.IsTrueOf(releases));

    /// <param name="own">The files that may be rewritten or removed. Any other counts only if it is true.</param>
    private ChangesetPlan Arrange(List<WrittenChangeset> own)
    {
        var standing = added.FindAll(each => !own.Contains(each) && each.IsTrueOf(releases));
        var plan = new ChangesetPlan(standing.ConvertAll(Kept), []);
        List<WrittenChangeset> spare = [.. own];
        List<List<Release>> unwritten = [];
        var left = releases.Where(release => !standing.Exists(each => each.Names(release)));
        foreach (var alike in left.GroupBy(release => release.Notes).Select(group => group.ToList()))
        {
            var ready = spare.Find(each => each.PackageCount == alike.Count && each.IsTrueOf(alike));
            if (ready is null)
            {
                unwritten.Add(alike);
                continue;
            }
            spare.Remove(ready);
            plan.Files.Add(Kept(ready));
        }

        foreach (var alike in unwritten)
        {
            var text = ChangesetText.Of(alike);
            var reusable = spare.FindAll(each => HasOwnMark(each) && !each.IsMixed);
            var reused = reusable.Find(each => alike.Exists(each.Names))
                ?? reusable.Find(each => each.PackageCount == 0);
            var file = reused?.File ?? NewFile(commit + text, plan);
            spare.Remove(reused!);
            plan.Files.Add(new PlannedChangeset(file.Name, alike.Count, IsWritten: true));
            plan.Edits.Add(new FileEdit(file, file.WithText(text)));
        }
        plan.Edits.AddRange(spare.Select(each => new FileEdit(each.File, SourceFile.Missing(each.File.Name))));
        return plan;

        static PlannedChangeset Kept(WrittenChangeset each) => new(each.File.Name, each.PackageCount, IsWritten: false);
    }

    /// <summary>Bots use one branch name again and again, so the name also depends on the base and the text.</summary>
    private SourceFile NewFile(string seed, ChangesetPlan plan)
    {
        var name = $"{prefix}{Mark(seed)}.md";
        var isTaken = folder.Taken.Contains(name) || plan.Files.Exists(file => file.Name == name);
        return isTaken ? NewFile(seed + name, plan) : SourceFile.Missing(name);
    }
}
