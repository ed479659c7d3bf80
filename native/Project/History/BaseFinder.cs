using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>
/// For each entry on which catalogs.yml and the rc differ, finds its base: the range that both had before they came
/// apart. The base tells which file was edited. It comes from git, or from this clone's <see cref="LastUpToDate"/>
/// record.
/// </summary>
internal sealed class BaseFinder
{
    private readonly RcHistory history;
    private readonly LastUpToDate? record;
    private readonly CatalogSet rc;
    private readonly bool rcIsRecorded;

    /// <summary>Whether one file is untouched since the record, so that no checkout can have replaced both.</summary>
    private readonly bool recordIsCurrent;

    /// <summary>The record's catalogs. Null if it has only a fingerprint, and neither file matches that.</summary>
    private readonly CatalogSet? recorded;
    private readonly Dictionary<FilePair, Standing> standings = new(ReferenceEqualityComparer.Instance);

    private BaseFinder(RcHistory history, LastUpToDate? record, CatalogSet source, CatalogSet rc)
    {
        this.history = history;
        this.record = record;
        this.rc = rc;
        rcIsRecorded = record?.Matches(rc) == true;
        var sourceIsRecorded = record?.Matches(source) == true;
        recordIsCurrent = (rcIsRecorded && record!.IsNewerThanRc) || (sourceIsRecorded && record!.IsNewerThanSource);
        // A fingerprint overlooks how a range is spelt, which a checkout may have changed since.
        recorded = (rcIsRecorded, sourceIsRecorded) switch
        {
            (true, false) => rc,
            (false, true) => source,
            _ => record?.Catalogs,
        };
    }

    /// <summary>Whether the rc has no entries, and this clone has no record of any.</summary>
    private bool NothingWasApplied => record is null && rc.Groups.TrueForAll(group => group.Entries.Count == 0);

    /// <summary>
    /// The base of each difference. A difference goes from the range in catalogs.yml to that in the rc.
    /// </summary>
    public static Dictionary<Change, Base> Find(
        RcHistory history,
        LastUpToDate? record,
        CatalogSet source,
        CatalogSet rc
    )
    {
        var finder = new BaseFinder(history, record, source, rc);
        var differences = source.ChangesTo(rc);
        try
        {
            return differences.ToDictionary(difference => difference, finder.BaseOf);
        }
        catch (FileException hidden)
        {
            return differences.ToDictionary(each => each, each => finder.BaseWithoutGit(each, hidden.Problem));
        }
    }

    /// <summary>A record from before a checkout can match by chance, and only git could show that.</summary>
    private Base BaseWithoutGit(Change difference, Diagnostic problem)
    {
        if (recordIsCurrent && recorded is not null)
            return Base.In(recorded, difference);
        return NothingWasApplied ? Base.In(rc, difference) : Base.OutOfSight with { GitProblem = problem };
    }

    private Base BaseOf(Change difference)
    {
        var latest = history.OriginOf(difference, history.Latest);
        var isCommitted =
            latest?.InRc(difference).Is(difference.Package, difference.To) == true && !latest.AgreesOn(difference);
        var standing = StandingOf(latest);
        var byRecord = record is null
            ? Base.None
            : Base.In(recorded ?? (standing.IsRecorded ? latest!.Rc : null), difference);
        if (!isCommitted && recordIsCurrent && recorded is not null)
            return byRecord;

        var evidence = new Evidence(difference, history.BaseOf(difference, history.Latest), byRecord);
        var found = isCommitted
            ? evidence.OfCommittedDifference(WasPulled(evidence))
            : evidence.OfLocalEdit(standing.IsSame);
        return found.IsMissing && standing.IsSame && NothingWasApplied ? Base.In(rc, difference) : found;
    }

    private bool WasPulled(Evidence evidence) =>
        rcIsRecorded && evidence.GitBlamesBoth && !history.OnceAgreedOnRc(evidence.Difference);

    private Standing StandingOf(FilePair? latest)
    {
        if (latest is null)
            return new Standing(IsSame: true, IsRecorded: false);
        if (!standings.TryGetValue(latest, out var standing))
            standings[latest] = standing = new(latest.Rc?.ChangesTo(rc).Count == 0, record?.Matches(latest.Rc) == true);
        return standing;
    }

    /// <summary>Whether the rc in git has the catalogs of the working one, and those of the record.</summary>
    private sealed record Standing(bool IsSame, bool IsRecorded);
}
