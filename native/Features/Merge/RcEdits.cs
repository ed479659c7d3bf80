using Catalogs.Model;
using Catalogs.Project.History;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Features.Merge;

/// <summary>
/// Finds the edits that a bot or a person made to the rc alone, on either side of a merge or since, as opposed to those
/// that came from applying catalogs.yml. Each goes from the range in catalogs.yml to that in the rc.
/// </summary>
/// <param name="merged">Null if the merged catalogs.yml has errors.</param>
internal sealed class RcEdits(MergingProject project, CatalogSet? merged)
{
    private FilePair Common =>
        field ??= FilePair.Of(
            project.Source!.Base ?? project.Source.Ours,
            project.Rc.Base ?? SourceFile.Missing(project.Rc.Working.Name),
            () => project.Lock?.Base ?? project.Lock?.Ours
        );

    private List<CatalogSet> Sources =>
        field ??= [
            .. project
                .Sides.Select(side => side.Files.Source)
                .Append(Common.Source)
                .Append(merged)
                .OfType<CatalogSet>(),
        ];

    private List<List<Change>> BySide => field ??= project.Sides.ConvertAll(EditsOf);

    private HashSet<Change> OfEitherSide => field ??= [.. BySide.SelectMany(edits => edits).Select(InRc)];

    /// <summary>Whether a difference between the merged files is such an edit.</summary>
    public bool Includes(Change difference) =>
        OfEitherSide.Contains(InRc(difference)) || !(WasInRc(difference) || CanHaveBeenApplied(difference));

    /// <summary>The errors for the edits of one side whose entries the other side changed too.</summary>
    public IEnumerable<Diagnostic> Disputes(RcFile rc)
    {
        if (
            project.Sides is not [{ Files: var ours }, { Files: var theirs }]
            || BySide.TrueForAll(edits => edits.Count == 0)
        )
            return [];
        var between = ours.Rc is null || theirs.Rc is null ? [] : ThreeWay.Of(ours.Rc, theirs.Rc, Common.InRc).Disputed;
        var disputed = between.Select(EntryOf).ToHashSet();
        var ourEdits = BySide[0].FindAll(edit => IsDisputed(edit, theirs, disputed));
        var theirEdits = BySide[1].FindAll(edit => IsDisputed(edit, ours, disputed));
        return
        [
            .. theirEdits.Select(edit => ProblemOf(edit, ours, rc, isTheirs: true)),
            .. ourEdits
                .ExceptBy(theirEdits.Select(EntryOf), EntryOf)
                .Select(edit => ProblemOf(edit, theirs, rc, isTheirs: false)),
        ];
    }

    private static Change EntryOf(Change change) => change with { From = null, To = null };

    private static Change InRc(Change difference) => difference with { From = null };

    private static bool Has(Base version, Change difference) => version.Is(difference.Package, difference.To);

    private List<Change> EditsOf(MergingSide side)
    {
        if (side.Files.Differences.Count == 0)
            return [];
        var compared = ThreeWay.Of(side.Files.Source!, side.Files.Rc!, BaseOf);
        return [.. compared.Theirs, .. compared.Disputed];

        Base BaseOf(Change difference) =>
            side.Bases[difference].IsMissing && LooksApplied(difference)
                ? side.Files.InRc(difference)
                : side.Bases[difference];
    }

    /// <summary>
    /// A guess for a difference with no base. The rc was not edited if some version of catalogs.yml has its range, or
    /// if no version of the rc had the entry.
    /// </summary>
    private bool LooksApplied(Change difference) =>
        Sources.Exists(source => Has(Base.In(source, difference), difference))
        || project.Sides.Select(side => side.Files).Append(Common).All(files => files.InRc(difference).Range is null);

    private bool WasInRc(Change difference) =>
        project.Sides.Exists(side => Has(side.Files.InRc(difference), difference));

    /// <summary>
    /// An earlier <c>merge</c> applied our side of each dispute. A child may have inherited that, though no version of
    /// catalogs.yml gives it to the child.
    /// </summary>
    private bool CanHaveBeenApplied(Change difference)
    {
        var lineage = difference.Group.Lineage().ToList();
        var copied = Sources.SelectMany(source => lineage.SelectMany(name => source[name]?.Definition.Copies ?? []));
        return lineage
            .Concat(copied)
            .Any(name =>
            {
                var versions = Sources.ConvertAll(source => Base.In(source, difference with { Group = name }));
                return versions.Exists(each => Has(each, difference))
                    && versions.Exists(each => each.Range is not null);
            });
    }

    /// <param name="disputed">The entries on which the two rcs disagree.</param>
    private bool IsDisputed(Change edit, FilePair other, HashSet<Change> disputed)
    {
        var (package, before) = (edit.Package, Common.InRc(edit));
        var isFromBefore = Has(before, edit) && Common.InSource(edit).Is(package, edit.From);
        var result = Base.In(merged ?? other.Source, edit);
        if (isFromBefore || Has(result, edit))
            return false;
        // A rollback can leave the rc as the base has it, and still be at odds with the other side's bump.
        var otherRcChanged = !Has(other.InRc(edit), edit) && !before.Is(package, other.InRc(edit).Range);
        return disputed.Contains(EntryOf(edit)) || otherRcChanged || !result.Is(package, edit.From);
    }

    private Diagnostic ProblemOf(Change edit, FilePair other, RcFile rc, bool isTheirs)
    {
        var inOtherRc = other.InRc(edit).Range;
        var isOthersInRc =
            !Common.InRc(edit).Is(edit.Package, inOtherRc) || OfEitherSide.Contains(InRc(edit with { To = inOtherRc }));
        var others = Descriptions.Of(isOthersInRc ? inOtherRc : Base.In(merged ?? other.Source, edit).Range);
        var (ours, theirs) = isTheirs ? (others, Descriptions.Of(edit.To)) : (Descriptions.Of(edit.To), others);
        var isKept = Has(Base.In(rc.Catalogs, edit), edit);
        return MergeProblems.DisagreementInRc(rc.Name, ThreeWay.PathOf(edit), ours, theirs, isTheirs, isKept);
    }
}
