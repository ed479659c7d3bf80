using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Text;

namespace Catalogs.Features.Merge;

/// <summary>
/// Merges catalogs.lock pin by pin. A package's pin is taken whole from one side, since a mix of two versions' entries
/// is something that nobody published.
/// </summary>
internal sealed class LockMerge(MergingFile file, List<Diagnostic> problems)
{
    private readonly CatalogsLock working = CatalogsLock.Read(file.Working);
    private readonly CatalogsLock ours = CatalogsLock.Read(file.Ours);
    private readonly CatalogsLock theirs = CatalogsLock.Read(file.Theirs);
    private readonly CatalogsLock common = file.Base is null ? CatalogsLock.None : CatalogsLock.Read(file.Base);

    /// <summary>Whether somebody has settled the file, by hand or with a command.</summary>
    private bool IsSettled => file.Conflicts is null && (file.WasSettled || !file.IsAsGitLeftIt);

    /// <summary>
    /// The file for these imports. It is the working one, errors and all, if the sides cannot be read.
    /// </summary>
    public CatalogsLock For(List<Model.Import> imports)
    {
        var unreadable = file.Conflicts is null ? working.Problems : [.. ours.Problems, .. theirs.Problems];
        return unreadable.Count > 0
            ? working with
            {
                Problems = unreadable,
            }
            : working.With([.. imports.Select(PinOf).OfType<Pin>()]);
    }

    /// <summary>With the other pins of both sides too, for as long as it is open which imports will stay.</summary>
    public CatalogsLock WithEveryPin(CatalogsLock merged) =>
        merged.Problems.Count > 0 ? merged : merged.With([.. merged.Pins, .. ours.Pins, .. theirs.Pins]);

    private static bool AreSame(Pin? first, Pin second) =>
        first is not null && CatalogsLock.TextOf(first) == CatalogsLock.TextOf(second);

    private Pin? PinOf(Model.Import import)
    {
        if (IsSettled && working.PinOf(import) is { } settled)
            return settled;
        var (before, our, their) = (common.PinOf(import), ours.PinOf(import), theirs.PinOf(import));
        if (our is null || their is null)
        {
            var only = our ?? their;
            var moved = (our is null ? ours : theirs).Pins.Find(pin => pin.Import.From == import.From);
            if (
                only is not null
                && moved is not null
                && moved.Hash != only.Hash
                && common.PinOf(moved.Import) is { } old
                && old.Hash != moved.Hash
            )
                problems.Add(
                    MergeProblems.PinInDoubt(
                        import,
                        $"One side moved the pin of {import.From}, and the other, whose pin is kept, edited the import."
                    )
                );
            return only;
        }

        if (AreSame(before, their) || AreSame(our, their))
            return our;
        if (AreSame(before, our))
            return their;
        return import.IsPath ? Joined(before, our, their) : Higher(our, their);
    }

    private Pin Higher(Pin our, Pin their)
    {
        if (our.Version == their.Version && our.Hash != their.Hash)
            problems.Add(MergeProblems.TwoHashes(our));
        else if (file.Versions is null)
            problems.Add(
                MergeProblems.PinInDoubt(
                    our.Import,
                    $"Git no longer has the two sides' pins of {our.Import.From}, only its markers."
                )
            );
        return VersionNumber.Parse(their.Version)! > VersionNumber.Parse(our.Version)! ? their : our;
    }

    /// <summary>
    /// A path has no versions to choose between, so each side's changes are made. Ours win a dispute.
    /// </summary>
    private Pin Joined(Pin? before, Pin our, Pin their)
    {
        problems.Add(
            MergeProblems.PinInDoubt(
                our.Import,
                $"Both sides pinned {our.Import.From} anew, and their entries are joined."
            )
        );
        var (old, mine) = (CatalogSet.Flat(before?.Catalogs.Groups ?? []), CatalogSet.Flat(our.Catalogs.Groups));
        var changes = old.ChangesTo(CatalogSet.Flat(their.Catalogs.Groups))
            .FindAll(change => mine.Find(change.Group, change.Package)?.Range == change.From);
        var groups = mine.With(changes, changes.Select(change => change.Group));
        return our with { Catalogs = our.Catalogs with { Groups = groups } };
    }
}
