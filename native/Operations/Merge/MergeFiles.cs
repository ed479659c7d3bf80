using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Operations.Merge;

internal sealed record MergeRequest;

/// <param name="Settled">The files that were edited and have no conflict left.</param>
internal sealed record MergeResult(IReadOnlyList<string> Settled) : Result;

/// <summary>Settles git's conflicts in catalogs.yml and the rc's catalogs, entry by entry.</summary>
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
            edits.Add(merged.Value.Edit);
            source = merged.Value.Read;
        }

        var rc = MergeRc(source);
        if (rc.IsRefused)
            return rc.Refusal;
        edits.Add(new FileEdit(project.Rc.Working, rc.Value));
        edits.RemoveAll(edit => !edit.ChangesBytes);
        var settled = edits.Where(edit => ConflictedText.Parse(edit.After.Text) is null);
        return new MergeResult([.. settled.Select(edit => edit.After.Name)]) { Edits = edits, Problems = problems };
    }

    /// <summary>Null when neither git nor the markers say what the sides started from.</summary>
    private static string? CommonText(MergingFile file, ConflictedText text)
    {
        if (file.Base is not null || file.Ours is not null)
            return file.Base?.Text ?? "";
        return text.Hunks.TrueForAll(hunk => hunk.Base is not null) ? text.With(hunk => hunk.Base!) : null;
    }

    private static string Describe(YamlValue? value) =>
        value is null ? "removed" : $"'{(value as TextValue)?.Text ?? YamlStyle.Default.Inline(value, inFlow: true)}'";

    private Outcome<MergedSource> MergeSource(MergingFile file)
    {
        var working = file.Working;
        var text = ConflictedText.Parse(working.Text);
        if (text is null)
            return ReadSource(working, working);
        if (CommonText(file, text) is not { } common)
            return MergeProblems.NoBase(working.Name);

        var ours = text.With(hunk => hunk.Ours);
        var merge = FileMerge.Of(file, ours, text.With(hunk => hunk.Theirs), common, YamlDialect.Strict);
        if (merge.IsRefused)
            return merge.Refusal;
        var marked = Mark(merge.Value, text);
        return marked.IsRefused
            ? marked.Refusal
            : ReadSource(merge.Value.Document.File, working.WithText(marked.Value));
    }

    /// <summary>Edits that are sound apart can clash, as a new group does with the removal of its parent.</summary>
    private Outcome<MergedSource> ReadSource(SourceFile merged, SourceFile toWrite)
    {
        var working = project.Source!.Working;
        var read = CatalogsFile.Read(merged, problems);
        var edit = new FileEdit(working, toWrite);
        return read is null && !edit.ChangesBytes ? new Refusal(problems) : new MergedSource(edit, read);
    }

    private Outcome<SourceFile> MergeRc(CatalogsFile? source)
    {
        var working = project.Rc.Working;
        var known = new KnownEntries(project, source);
        var text = ConflictedText.Parse(working.Text);
        if (text is null)
            return source is null && project.Source is not null ? working : Regenerate(working, source, known);

        // With a catalogs.yml the entries come from there, so the rc's own history matters little.
        var common = CommonText(project.Rc, text) ?? (project.Source is null ? null : "");
        if (common is null)
            return MergeProblems.NoBase(working.Name);
        var conflicts = new RcConflicts(text);
        var merge = FileMerge.Of(project.Rc, conflicts.Ours, conflicts.Theirs, common, YamlDialect.Yarn);
        if (merge.IsRefused)
            return merge.Refusal;

        var blocks = project.Source is null ? Mark(merge.Value, text) : Regenerate(merge.Value, source, known);
        if (blocks.IsRefused)
            return blocks.Refusal;
        if (conflicts.PutBack(blocks.Value) is not { } whole)
            return SyntaxProblems.ConflictMarker(working.At(text.Between[0].Length));
        var file = working.WithText(whole);
        if (!conflicts.LieInsideBlocks)
            problems.Add(MergeProblems.OutsideCatalogs(file.At(ConflictedText.Parse(whole)!.Between[0].Length)));
        return file;
    }

    private Outcome<string> Mark(FileMerge merge, ConflictedText text)
    {
        var name = merge.Document.File.Name;
        foreach (var (path, ours, theirs) in merge.Disagreements)
            problems.Add(MergeProblems.Disagreement(name, path, Describe(ours), Describe(theirs)));
        return merge.Disagreements.Count == 0
            ? merge.Document.File.Text
            : new DisagreementMarkers(merge.Document).Around(merge.Disagreements, text.Hunks[0].Markers);
    }

    private Outcome<string> Regenerate(FileMerge merge, CatalogsFile? source, KnownEntries known)
    {
        // catalogs.yml settles the others, or has their markers.
        foreach (var (path, ours, theirs) in merge.Disagreements)
        {
            var isTheirs = IsOnlyInRc(path, theirs);
            if (isTheirs || IsOnlyInRc(path, ours))
            {
                var rc = project.Rc.Working.Name;
                problems.Add(MergeProblems.DisagreementInRc(rc, path, Describe(ours), Describe(theirs), isTheirs));
            }
        }
        var file = Regenerate(merge.Document.File, source, known);
        return file.IsRefused ? file.Refusal : file.Value.Text;

        bool IsOnlyInRc(string[] path, YamlValue? value) =>
            path is ["catalog", _] or ["catalogs", _, _]
            && known.IsOnlyInRc(new GroupName(path.Length == 2 ? "" : path[1]), path[^1], (value as TextValue)?.Text);
    }

    /// <summary>Applies catalogs.yml, but for the entries that a bot or a person has changed in the rc alone.</summary>
    private Outcome<SourceFile> Regenerate(SourceFile file, CatalogsFile? source, KnownEntries known)
    {
        List<Diagnostic> found = [];
        var rc = RcFile.Read(file, found);
        if (rc is null)
            return new Refusal(found);
        if (source is null)
            return file;

        var changes = source.Catalogs.ChangesTo(rc.Catalogs);
        if (changes.Count == 0 && !rc.NeedsMending(source.Catalogs))
            return file;
        var rcOnly = changes.FindAll(change => known.IsOnlyInRc(change.Group, change.Package, change.To));
        if (rcOnly.Count > 0)
            problems.Add(MergeProblems.KeptInRc(rc.Name, source.Name, rcOnly.Select(change => change.Package)));

        var flat = source.Catalogs.Groups.ConvertAll(group =>
            group.Definition with
            {
                Own = [.. group.Entries.Values],
            }
        );
        var kept = CatalogSet.Flat(flat).With(rcOnly, rcOnly.Select(change => change.Group));
        var edited = rc.With(CatalogSet.Flat(kept), source.Name, found);
        return edited is null ? new Refusal(found) : edited;
    }

    /// <param name="Read">With our range where the sides disagree. Null if the merged file has errors.</param>
    private sealed record MergedSource(FileEdit Edit, CatalogsFile? Read);
}
