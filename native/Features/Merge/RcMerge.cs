using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Merge;

/// <summary>Merges the rc's catalog blocks. Its other settings stay as git and the user left them.</summary>
/// <param name="source">The merged catalogs.yml. Null if there is none, or it has errors.</param>
internal sealed class RcMerge(MergingProject project, CatalogsFile? source, List<Diagnostic> problems)
{
    private readonly MergingFile file = project.Rc;
    private readonly SideReader reader = new(project.Rc.Working, YamlDialect.Yarn);

    public Outcome<SourceFile> Run()
    {
        if (file.Conflicts is { } text)
            return Settle(text, FileMerge.Of(FindSides(text), reader));
        if (FileMerge.Mending(file, reader) is { } mended)
            return Settle(ConflictedText.WithoutConflicts(file.Working.Text), mended);
        return source is null && project.Source is not null ? file.Working : Regenerate(file.Working);
    }

    /// <summary>With a catalogs.yml the entries come from there, so the rc can do without a base.</summary>
    private Outcome<Sides> FindSides(ConflictedText text)
    {
        var sides = Sides.Of(file, reader);
        return sides.IsRefused && project.Source is not null && file.Versions is null
            ? Sides.Read(file, reader, text.Base ?? "", text.Ours, text.Theirs)
            : sides;
    }

    private Outcome<SourceFile> Settle(ConflictedText text, Outcome<FileMerge> whole)
    {
        if (whole.IsRefused)
            return whole.Refusal;
        var conflicts = new RcConflicts(text);
        var merge = AmongOtherSettings(whole.Value, conflicts);
        if (merge.IsRefused)
            return merge.Refusal;

        var blocks = project.Source is null
            ? merge.Value.Marked(file, problems)
            : TextOf(Regenerate(merge.Value.Document.File));
        if (blocks.IsRefused)
            return blocks.Refusal;
        if (conflicts.PutBack(blocks.Value) is not { } settled)
            return SyntaxProblems.ConflictMarker(file.Working.At(text.Between[0].Length));
        var result = file.Working.WithText(settled);
        if (!conflicts.LieInsideBlocks)
            problems.Add(MergeProblems.OutsideCatalogs(result.At(ConflictedText.Parse(settled)!.Between[0].Length)));
        return result;

        static Outcome<string> TextOf(Outcome<SourceFile> rc) => rc.IsRefused ? rc.Refusal : rc.Value.Text;
    }

    /// <summary>The blocks of a merge, in the rest of the working file.</summary>
    private Outcome<FileMerge> AmongOtherSettings(FileMerge merge, RcConflicts conflicts)
    {
        var ours = conflicts.WithBlocksOf(merge.Layout, conflicts.Ours);
        var theirs = conflicts.WithBlocksOf(merge.Layout, conflicts.Theirs);
        var sides = Sides.Read(file, reader, ours == theirs ? "" : file.Versions?.Base.Text ?? "", ours, theirs);
        if (sides.IsRefused)
            return sides.Refusal;

        // The sides can differ only in the comments beside the blocks, and in where those stand.
        var layout = ours == theirs ? sides.Value.Ours : sides.Value.MergeLayouts(reader);
        var blocks = merge.Document.Value;
        var settings = sides.Value.MergeValues(out _);
        var wanted = settings.With("catalog", blocks.At("catalog")).With("catalogs", blocks.At("catalogs"));
        return FileMerge.Of(layout, wanted, merge.Disagreements.FindAll(each => RcFile.IsBlock(each.Path[0])));
    }

    /// <summary>Applies catalogs.yml, but for the entries that a bot or a person has changed in the rc alone.</summary>
    private Outcome<SourceFile> Regenerate(SourceFile merged)
    {
        List<Diagnostic> found = [];
        var rc = RcFile.Read(merged, found);
        if (rc is null)
            return new Refusal(found);
        if (project.Source is null)
            return merged;

        var edits = new RcEdits(project, source?.Catalogs);
        // Report the disputes only until the rc is edited, since whoever edits it has seen them.
        if (file.Conflicts is not null || file is { IsAsGitLeftIt: true, WasSettled: false })
            problems.AddRange(edits.Disputes(rc));
        if (source is null)
            return merged;

        var changes = source.Catalogs.ChangesTo(rc.Catalogs);
        var hasEmptiedGroup = merged != file.Working && rc.Catalogs.Groups.Exists(group => group.Entries.Count == 0);
        if (changes.Count == 0 && !hasEmptiedGroup && !rc.NeedsMending(source.Catalogs))
            return merged;
        var rcOnly = changes.FindAll(edits.Includes);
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
}
