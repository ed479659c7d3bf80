using Catalogs.Editing;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>Has Yarn resolve plans in memory, each from the project as it is on disk. Nothing is fetched.</summary>
/// <param name="start">Takes back what Yarn's own command has changed in its memory.</param>
/// <param name="locksFor">Gives more versions to lock, once it is known which ranges a plan brings in.</param>
internal sealed class Resolver(
    Facts facts,
    IYarn yarn,
    KnownAdvisories advisories,
    Staging start,
    Func<InstalledGraph, IEnumerable<LockedVersion>> locksFor
)
{
    private InstalledGraph? before;

    /// <param name="keptLines">Those that are not to move for the sake of one copy less.</param>
    public Outcome<Trial> Try(Plan plan, Result edits, HashSet<string> keptLines)
    {
        if (before is null)
        {
            var unchanged = Resolve(start, []);
            if (unchanged.IsRefused)
                return unchanged.Refusal;
            before = unchanged.Value;
        }

        List<LockedVersion> locks = [.. edits.Locks];
        var planned = locks.Select(each => each.Line()).ToHashSet();
        var after = Resolve(edits.Staging!, locks);
        if (!after.IsRefused)
            Lock(locksFor(after.Value));
        if (after.IsRefused)
            return after.Refusal;

        var followers = new Deduping(before, after.Value, MayMove).Find();
        Lock(followers.Select(each => each.Lock));
        return after.IsRefused
            ? after.Refusal
            : new Trial(plan, facts.Store, before, after.Value) { Followers = followers, Locks = locks };

        void Lock(IEnumerable<LockedVersion> more)
        {
            var count = locks.Count;
            locks.AddRange(more.Where(each => planned.Add(each.Line())));
            after = locks.Count == count ? after : Resolve(edits.Staging!, locks);
        }

        bool MayMove(Edge edge, Node to)
        {
            var (policy, version) = (facts.Store.Policy, to.Version!);
            var allowed = edits.Consent.Packages.Contains(edge.Name)
                ? Bump.Major
                : policy.RuleFor(null, edge.Name)?.Allow ?? Bump.Major;
            return !planned.Contains(edge.Line)
                && !keptLines.Contains(edge.Line)
                && (before.VersionOn(edge.Line) is not { } old || old.StepTo(version) <= allowed)
                && (to.IsDirect || policy.SkipFor(to.Name, version) is null)
                && (facts.Goal.LowestSafe is null || !advisories.Of(to.Name, version).Any());
        }
    }

    private Outcome<InstalledGraph> Resolve(Staging staging, IReadOnlyList<LockedVersion> locks)
    {
        var answer = yarn.Graph(new GraphQuestion(staging, locks));
        return (answer.Failure ?? answer.Unlocked) is { } failure
            ? TrialProblems.DoesNotResolve(failure)
            : new InstalledGraph(answer, facts.Project);
    }
}
