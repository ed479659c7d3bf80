using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>Finds what keeps a member from moving at all, whatever the policy allows.</summary>
/// <param name="bars">Those of its lockstep.</param>
internal sealed class Obstacles(Facts facts, List<Bar> bars)
{
    public Hold? Of(Member member)
    {
        if (bars.Find(bar => bar.Package == member.Package && bar.Covers is null) is { } held)
            return held.Hold;

        var (isRaised, isFix) = (member.Lockstep.IsRaised, facts.Goal.LowestSafe is not null);
        var mayOverride = member.Lockstep.Intent == Intent.Named || isFix;
        if (member.Entry.IsImported && !mayOverride)
            return Hold.Imported(member.Entry.Source!);
        if (isRaised && member.Overruling is [var resolution, ..])
            return Hold.Resolution(resolution, facts.Installs.Locate(resolution));
        if (member.IsDecidedByVariable || (member.Target?.Typed is not null && member.AskedText is null))
            return Hold.Variable;

        // Only a name and a range together replace an entry that is not a registry's.
        var isReplaced = member.IsTyped && (member.Target!.Intent == Intent.Named || !member.IsEntry);
        if (member.Range is null or { IsPatched: true } && !isReplaced)
            return (isRaised || !member.IsEntry) && member.Range is not null
                ? Hold.Patch(
                    member.Current is { } current
                        ? member.Published?.From(current, facts.Goal.Level).FirstOrDefault()
                        : null
                )
                : Hold.NoRegistry;
        return member.IsTyped || isFix ? null : InRegistry(member);
    }

    private static Hold? InRegistry(Member member)
    {
        var range = member.Range!;
        var isNamed = member.Target?.Intent == Intent.Named;
        var followsLatest = range.Selector == Published.LatestTag && !member.Lockstep.IsRaised;
        if (range.IsTag && !followsLatest && !isNamed && member.AskedTag is null)
            return Hold.Tag;
        if (isNamed || member.Published is not { } published || member.AskedTag is not (null or Published.LatestTag))
            return null;

        if (published.All.Count == 0)
            return Hold.NothingCached(range.Name);
        if (published.Tagged(Published.LatestTag) is null)
            return Hold.NoLatest(range.Name);
        return published.All.TrueForAll(each => each.Release.IsGated) ? Hold.AllGated(range.Name) : null;
    }
}
