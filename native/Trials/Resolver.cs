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
    /// <param name="known">See <see cref="Trial.Known"/>.</param>
    public Outcome<Trial> Try(Plan plan, Result edits, HashSet<string> keptLines, InstalledGraph? known)
    {
        if (before is null)
        {
            var unchanged = Resolve(start, []);
            if (unchanged.IsRefused)
                return unchanged.Refusal;
            before = unchanged.Value;
        }

        var locks = edits.Locks.ToDictionary(each => each.Line());
        var planned = locks.Keys.ToHashSet();
        foreach (var each in known is null ? [] : LocksOf(known))
            locks.TryAdd(each.Line(), each);
        var after = Resolve(edits.Staging!, [.. locks.Values]);
        // These are not planned, so a copy that the project has may still take their place.
        HashSet<string> passed = [.. planned];
        while (!after.IsRefused && PastSkips(plan, after.Value, passed) is [_, ..] others)
        {
            others.ForEach(each => locks[each.Line()] = each);
            after = Resolve(edits.Staging!, [.. locks.Values]);
        }
        if (!after.IsRefused)
            Lock(locksFor(after.Value));
        if (after.IsRefused)
            return after.Refusal;

        var followers = Lock(new Deduping(known ?? before, after.Value, MayMove).Find());
        return after.IsRefused
            ? after.Refusal
            : new Trial(plan, facts.Store, before, after.Value)
            {
                Known = known ?? before,
                Followers = followers,
                Locks = [.. locks.Values],
            };

        HashSet<string> Lock(IEnumerable<LockedVersion> more)
        {
            List<LockedVersion> added = [.. more.Where(each => planned.Add(each.Line()))];
            added.ForEach(each => locks[each.Line()] = each);
            after = added.Count == 0 ? after : Resolve(edits.Staging!, [.. locks.Values]);
            return [.. added.Select(each => each.Line())];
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

    /// <summary>Gives a package's range the highest version that no line covers, if it newly leads to one.</summary>
    /// <param name="passed">The lines to leave. Each that is looked at joins them.</param>
    private List<LockedVersion> PastSkips(Plan plan, InstalledGraph after, HashSet<string> passed)
    {
        var policy = facts.Store.Policy;
        var skipped = after
            .LooseLines.Where(edge => plan.SkipFor(policy, edge.Target.Name, edge.Target.Version!) is not null)
            .Where(edge => !edge.Target.IsDirect && before!.Find(edge.Target) is null && passed.Add(edge.Line))
            .ToList();
        facts.Registries.LookUp(
            yarn,
            skipped.Select(edge => new RegistryQuestion(edge.Target.Name, edge.Target.Version!.IsPrerelease))
        );
        return [.. skipped.SelectMany(Instead)];

        IEnumerable<LockedVersion> Instead(Edge edge) =>
            (facts.Registries[edge.Target.Name]?.In(edge.Range!) ?? [])
                .Where(version => plan.SkipFor(policy, edge.Target.Name, version) is null)
                .Where(version => before!.VersionOn(edge.Line) is not { } old || version >= old)
                .Take(1)
                .Select(version => LockedVersion.Of(edge.Name, edge.Range!, version));
    }

    /// <summary>
    /// What makes the lockfile act as another one would: a range that this one alone has is resolved afresh.
    /// </summary>
    private IEnumerable<LockedVersion> LocksOf(InstalledGraph known)
    {
        foreach (var edge in known.LooseLines.Concat(before!.LooseLines).DistinctBy(edge => edge.Line))
        {
            var old = before.VersionOn(edge.Line);
            var version = known.VersionOn(edge.Line)
                ?? VersionNumber.Highest(old, facts.Registries[edge.Target.Name]?.Best(edge.Range!));
            if (version != old)
                yield return LockedVersion.Of(edge.Name, edge.Range!, version!);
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
