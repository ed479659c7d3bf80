using Catalogs.Model;

namespace Catalogs.Project.History;

/// <summary>
/// What git and this clone's record each take for the base of one entry. Git misses what was applied since the last
/// commit, and the record misses what a checkout brought.
/// </summary>
/// <param name="Difference">From the range in catalogs.yml to that in the rc.</param>
internal sealed record Evidence(Change Difference, Base ByGit, Base ByRecord)
{
    public bool GitBlamesBoth => !ByGit.IsMissing && !IsInRc(ByGit) && !IsInSource(ByGit);

    /// <summary>
    /// The base when the difference is in a commit. Git is trusted first, since the record can match a bot's edit or a
    /// rollback by chance.
    /// </summary>
    /// <param name="wasPulled">
    /// Whether git takes both files for edited only because a <c>pull</c> between the edits was not committed.
    /// </param>
    public Base OfCommittedDifference(bool wasPulled)
    {
        if (ByGit.Kind == BaseKind.None || (ByGit.Kind == BaseKind.OutOfSight && !IsInRc(ByRecord)))
            return RecordAlone;
        return wasPulled ? ByRecord : ByGit;
    }

    /// <summary>For an edit made in this clone, when the record may be from before a checkout.</summary>
    /// <param name="rcIsAsInGit">Whether no entry of the rc has been edited.</param>
    public Base OfLocalEdit(bool rcIsAsInGit)
    {
        if (ByGit.IsMissing)
            return RecordAlone;
        if (ByRecord.IsMissing)
            return ByGit;
        if (IsInRc(ByGit))
            return IsInRc(ByRecord) || rcIsAsInGit ? ByGit : Base.InDoubt;
        if (IsInRc(ByRecord))
            return IsInSource(ByGit) ? Base.InDoubt : ByRecord;
        return IsInSource(ByRecord) ? ByRecord : ByGit;
    }

    private Base RecordAlone => ByRecord.Kind == BaseKind.Known ? ByRecord : Base.None;

    private bool IsInSource(Base candidate) => candidate.Is(Difference.Package, Difference.From);

    private bool IsInRc(Base candidate) => candidate.Is(Difference.Package, Difference.To);
}
