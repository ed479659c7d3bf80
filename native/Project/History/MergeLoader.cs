using Catalogs.Files;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>Reads the two files as text, since they may have conflict markers, and git's versions of them.</summary>
internal sealed class MergeLoader(ProjectFolder folder)
{
    public MergingProject Load(Func<LastUpToDate?> readRecord)
    {
        var sourceName = Array.Find([CatalogsFile.UsualName, CatalogsFile.OtherName], folder.Has);
        string[] names = sourceName is null ? [folder.RcName] : [sourceName, folder.RcName];
        if (sourceName is not null && folder.Has(CatalogsLock.Name))
            names = [.. names, CatalogsLock.Name];
        try
        {
            return WithHistory(names, readRecord);
        }
        catch (FileException hidden) when (hidden.Problem.Code == "git")
        {
            return FromMarkers(names) ?? throw new FileException(hidden.Problem);
        }
    }

    /// <summary>Null if the two files differ on some side, since only the history tells which was edited.</summary>
    private MergingProject? FromMarkers(string[] names)
    {
        var files = Array.ConvertAll(names, name => new MergingFile(folder.Read(name)));
        if (files is not [var source, var rc, ..])
            return new MergingProject(null, files[0]);
        var pins = files.ElementAtOrDefault(2);
        List<FilePair> sides =
        [
            FilePair.Of(source.Ours, rc.Ours, () => pins?.Ours),
            FilePair.Of(source.Theirs, rc.Theirs, () => pins?.Theirs),
        ];
        return sides.Exists(side => side.Differences.Count > 0)
            ? null
            : new MergingProject(source, rc)
            {
                Sides = sides.ConvertAll(side => new MergingSide(side, [])),
                Lock = pins,
            };
    }

    private MergingProject WithHistory(string[] names, Func<LastUpToDate?> readRecord)
    {
        var indexed = Array.ConvertAll(names, FromIndex);
        var commits = JoinedCommits.In(folder);
        var files = commits is null ? null : FromCommits(indexed, commits);
        if (files is null)
            commits = null;
        var isUnmerged = Array.Exists(indexed, file => file.Versions is not null);
        files ??= isUnmerged ? Array.ConvertAll(indexed, BesideUnmerged) : indexed;
        if (files is not [var source, var rc, ..])
            return new MergingProject(null, files[0]);

        var pins = files.ElementAtOrDefault(2);
        var history = new RcHistory(folder, source.Working.Name);
        if (commits is null && !isUnmerged && Array.TrueForAll(files, file => file.Conflicts is null))
            return new MergingProject(source, rc)
            {
                Sides =
                [
                    WorkingSide(FilePair.Of(source.Working, rc.Working, () => pins?.Working), history, readRecord()),
                ],
                Lock = pins,
            };
        var ours = SideOf(FilePair.Of(source.Ours, rc.Ours, () => pins?.Ours), history, commits?.Ours ?? "HEAD");
        var theirs = SideOf(
            FilePair.Of(source.Theirs, rc.Theirs, () => pins?.Theirs),
            history,
            commits?.Theirs.FirstOrDefault()
        );
        return new MergingProject(source, rc) { Sides = [ours, theirs], Lock = pins };
    }

    private static MergingSide WorkingSide(FilePair files, RcHistory history, LastUpToDate? record)
    {
        return new(
            files,
            files.Differences.Count == 0 ? [] : BaseFinder.Find(history, record, files.Source!, files.Rc!)
        );
    }

    private static MergingSide SideOf(FilePair files, RcHistory history, string? revision)
    {
        var commits = files.Differences.Count == 0 || revision is null ? [] : history.UpTo(revision);
        return new(files, files.Differences.ToDictionary(each => each, each => history.BaseOf(each, commits)));
    }

    /// <summary>The index has the versions of a file that conflicts, until <c>git add</c>.</summary>
    private MergingFile FromIndex(string name)
    {
        var working = folder.Read(name);
        var (ours, theirs) = (folder.ReadAt(":2", name), folder.ReadAt(":3", name));
        return ours.Exists || theirs.Exists
            ? AsLeft(working, new Versions(folder.ReadAt(":1", name), ours, theirs), "AUTO_MERGE")
            : new MergingFile(working);
    }

    /// <summary>
    /// For a file without conflicts when git names no commits, as after <c>git stash pop</c>: HEAD is our side and the
    /// base, and what git staged is theirs.
    /// </summary>
    private MergingFile BesideUnmerged(MergingFile file)
    {
        if (file.Versions is not null || file.Conflicts is not null)
            return file;
        var head = folder.ReadAt("HEAD", file.Working.Name);
        return file with { Versions = new Versions(head, head, folder.ReadAt(GitReader.Index, file.Working.Name)) };
    }

    /// <summary>Null if the conflicts are not those of these commits, as with a stash popped after a merge.</summary>
    private MergingFile[]? FromCommits(MergingFile[] indexed, JoinedCommits commits)
    {
        var files = Array.ConvertAll(indexed, file => file.Versions is null ? FromCommits(file, commits) : file);
        var fitIndex = indexed.All(file => file.Versions is null || (!commits.AreCommitted && HasTheirs(file)));
        var added = files.Except(indexed).Where(file => file.Conflicts is not null && file.Left is null);
        var fitMarkers = added.All(file => new LineCounts(file.Versions!).ExplainHunks(file.Conflicts!));
        return fitIndex && fitMarkers ? files : null;

        bool HasTheirs(MergingFile file) =>
            commits.Theirs.Any(commit => folder.ReadAt(commit, file.Working.Name).Text == file.Theirs.Text);
    }

    private MergingFile FromCommits(MergingFile file, JoinedCommits commits)
    {
        var name = file.Working.Name;
        if (commits.VersionsOf(folder, name) is not { } versions)
            return file;
        if (!commits.AreCommitted)
            return AsLeft(file.Working, versions, "AUTO_MERGE");
        var merged = AsLeft(file.Working, versions, "HEAD");
        // --remerge-diff repeats the merge, and names the file if the commit differs from the result.
        var edited = folder.AskGit("show", "--remerge-diff", "--format=", "--name-only", "HEAD", "--", name);
        return merged with { WasSettled = edited is not [] };
    }

    /// <summary>
    /// Adds the file as git first wrote it, markers and all. <c>AUTO_MERGE</c> may be left from an earlier merge, so it
    /// counts only if its lines fit these versions.
    /// </summary>
    private MergingFile AsLeft(SourceFile working, Versions versions, string revision)
    {
        var file = new MergingFile(working, versions);
        var left = folder.ReadAt(revision, working.Name);
        var text = ConflictedText.Parse(left.Text) ?? ConflictedText.WithoutConflicts(left.Text);
        // 'git checkout --merge' merges anew, and not always alike. Its markers have other labels.
        var isSameMerge = file.Conflicts is null || LabelOf(text) == LabelOf(file.Conflicts);
        return left.Exists && isSameMerge && new LineCounts(versions).Explain(text) ? file with { Left = left } : file;

        static string? LabelOf(ConflictedText text) => text.Hunks.FirstOrDefault()?.Markers[^1].TrimEnd();
    }
}
