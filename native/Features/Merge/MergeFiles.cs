using Catalogs.Editing;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Merge;

/// <param name="Settled">The files that were edited and have no conflict left.</param>
internal sealed record MergeResult(IReadOnlyList<string> Settled) : Result;

/// <summary>Settles git's conflicts in catalogs.yml, catalogs.lock and the rc's catalogs, entry by entry.</summary>
internal sealed class MergeFiles(MergingProject project)
{
    private readonly List<Diagnostic> problems = [];

    public static Outcome<MergeResult> Run(MergingProject project) => new MergeFiles(project).Run();

    private Outcome<MergeResult> Run()
    {
        List<FileEdit> edits = [];
        CatalogsFile? source = null;
        if (project.Source is not null)
        {
            var merged = MergeSource(project.Source);
            if (merged.IsRefused)
                return merged.Refusal;
            edits.AddRange(merged.Value.Edits);
            source = merged.Value.Read;
        }

        var rc = new RcMerge(project, source, problems).Run();
        if (rc.IsRefused)
            return rc.Refusal;
        edits.Add(new FileEdit(project.Rc.Working, rc.Value) { CopiesFrom = [project.Rc.Ours, project.Rc.Theirs] });
        edits.RemoveAll(edit => !edit.ChangesBytes);
        var settled = edits.Where(edit => ConflictedText.Parse(edit.After.Text) is null);
        return new MergeResult([.. settled.Select(edit => edit.After.Name)]) { Edits = edits, Problems = problems };
    }

    private Outcome<MergedSource> MergeSource(MergingFile file)
    {
        var reader = new SideReader(file.Working, YamlDialect.Strict);
        if (file.Conflicts is not null)
            return Marked(file, FileMerge.Of(Sides.Of(file, reader), reader));

        var mended = FileMerge.Mending(file, reader);
        // If the user settled our markers the way git had merged the file, it looks untouched again. Only a changed rc
        // then shows that 'merge' has run before.
        var hasRun = project.Rc is { Conflicts: null, Left: not null, IsAsGitLeftIt: false };
        var isSettled = mended is null || (mended.Disagreements.Count > 0 && hasRun);
        return isSettled ? ReadSource(file.Working, file.Working) : Marked(file, mended!);
    }

    private Outcome<MergedSource> Marked(MergingFile file, Outcome<FileMerge> merge)
    {
        if (merge.IsRefused)
            return merge.Refusal;
        var marked = merge.Value.Marked(file, problems);
        return marked.IsRefused
            ? marked.Refusal
            : ReadSource(merge.Value.Document.File, file.Working.WithText(marked.Value));
    }

    /// <summary>Edits that are sound apart can clash, as a new group does with the removal of its parent.</summary>
    private Outcome<MergedSource> ReadSource(SourceFile merged, SourceFile toWrite)
    {
        var working = project.Source!.Working;
        List<FileEdit> edits = [new(working, toWrite) { CopiesFrom = [project.Source.Ours, project.Source.Theirs] }];
        var pinned = CatalogsLock.None;
        if (project.Lock is { } file && CatalogsFile.Read(merged, [], allowsUnpinned: true) is { } declared)
        {
            var pins = new LockMerge(file, problems);
            pinned = pins.For(declared.Imports);
            var isInDispute = ConflictedText.Parse(toWrite.Text) is not null;
            if (pinned.Problems.Count == 0 && (declared.Imports.Count > 0 || file.Conflicts is not null))
                edits.Add(new FileEdit(file.Working, (isInDispute ? pins.WithEveryPin(pinned) : pinned).File));
        }
        else if (project.Lock is not null)
        {
            pinned = CatalogsLock.Read(project.Lock.Ours);
        }

        var read = CatalogsFile.Read(merged, problems, () => pinned);
        return read is null && !edits.Exists(edit => edit.ChangesBytes)
            ? new Refusal(problems)
            : new MergedSource(edits, read);
    }

    /// <param name="Read">With our range where the sides disagree. Null if the merged file has errors.</param>
    private sealed record MergedSource(List<FileEdit> Edits, CatalogsFile? Read);
}
