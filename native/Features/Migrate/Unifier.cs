using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Migrate;

/// <summary>
/// Looks among the ranges of a package for one that lies within all the others, and with which no installed version
/// goes down or leaves its major.
/// </summary>
/// <param name="canLock">Whether there is a Yarn to give a range another version in the lockfile.</param>
internal sealed class Unifier(LoadedProject project, Resolutions resolutions, bool canLock)
{
    private readonly CatalogSet catalogs = project.Store.Catalogs;
    private readonly Policy policy = project.Store.Policy;
    private readonly LockedVersions locked = project.Locked;
    private readonly Takers takers = new(project, resolutions);

    private ILookup<Location?, Entry> ByAnchor => field ??= project.Store.OwnEntries.ToLookup(entry => entry.Anchor);

    /// <param name="entry">The entry that the literals' group has already, if any.</param>
    public Unification Unify(string package, List<Declared> literals, Entry? entry)
    {
        if (entry is not null && !Ranges.IsLiteral(entry.Range))
            return Stays(package, "that is no plain range");

        // Of ranges that mean the same, the entry's or else the most used is kept.
        var byUse = literals.GroupBy(each => each.Range).OrderByDescending(alike => alike.Count());
        var written = byUse.Select(alike => alike.Key);
        var ranges = (entry is null ? written : written.Prepend(entry.Range))
            .Select(range => ParsedRange.Of(package, range)!)
            .ToList();
        var narrowest = ranges.Find(range => ranges.TrueForAll(range.LiesWithin));
        if (narrowest is null)
            return Stays(package, "no range lies within all the others");

        List<Change> changes = [];
        if (entry is not null && narrowest != ranges[0])
        {
            if (WhyNotChange(entry) is { } reason)
                return Stays(package, reason);
            changes = catalogs.WithCopies([new Change(entry.Group, package, entry.Range, narrowest.Text)]);
        }

        var key = LockedVersions.KeyOf(package, narrowest.Text);
        var all = takers.Of(package, literals, narrowest.Text, changes);
        var sharing = all.FindAll(taker => LockedVersions.KeyOf(package, taker.After) == key);
        var unified = locked.IsEmpty
            ? Uninstalled(package, narrowest, sharing)
            : Installed(package, narrowest, sharing);
        return changes.Select(change => Forbidding(change, unified)).FirstOrDefault(each => each is not null)
            ?? unified;
    }

    private static Unification Stays(string package, string obstacle) => new(package, null) { Obstacle = obstacle };

    private static Unification NotLocked(string package, string range) =>
        Stays(package, $"yarn.lock has no version for {range}, so run 'yarn install' first");

    /// <summary>
    /// The first install takes the highest version of each range, which is one version if they end alike.
    /// </summary>
    private static Unification Uninstalled(string package, ParsedRange range, List<Taker> takers) =>
        takers.Find(taker => ParsedRange.Of(package, taker.Before)?.EndsLike(range) != true) is { } other
            ? NotLocked(package, other.Before)
            : new Unification(package, range.Text);

    private Unification Installed(string package, ParsedRange range, List<Taker> takers)
    {
        // What is no workspace's dependency may have been replaced by a resolution, and then is not in the lockfile.
        if (takers.Find(taker => taker.Workspace is not null && VersionOf(taker) is null) is { } unknown)
            return NotLocked(package, unknown.Before);
        var installed = takers.FindAll(taker => VersionOf(taker) is not null);
        if (installed.Count == 0)
            return new Unification(package, range.Text);

        var current = locked.Of(package, range.Text);
        var target = VersionNumber.Highest([current, .. installed.Select(VersionOf)])!;
        var moves = MovesOf(installed.Where(taker => VersionOf(taker) != target), target);
        if (!range.Admits(target))
            return Stays(package, $"{range.Text} does not admit {target}, which is installed");
        if (moves.Find(move => move.From.StepTo(target) == Bump.Major) is { } major)
            return Stays(package, $"{range.Text} would take the installed {major.From} to {target}, across a major");
        if (target == current)
            return new Unification(package, range.Text) { Moves = moves };
        if (!canLock)
            return Stays(
                package,
                $"only Yarn can lock {range.Text} at the installed {target}, so run this through Yarn"
            );

        var relock = new LockedVersion(package, range.Text, target.Text, range.Prefix + target);
        return new Unification(package, range.Text) { Moves = moves, Lock = relock };

        VersionNumber? VersionOf(Taker taker) => locked.Of(package, taker.Before);

        List<InstalledMove> MovesOf(IEnumerable<Taker> moving, VersionNumber to)
        {
            List<InstalledMove> all = [];
            foreach (var alike in moving.GroupBy(taker => VersionOf(taker)!).OrderBy(alike => alike.Key))
            {
                var move = new InstalledMove(alike.Key, to);
                move.Workspaces.AddRange(
                    alike.Select(taker => taker.Workspace).OfType<Workspace>().DistinctBy(each => each.Path)
                );
                move.Dependents.AddRange(
                    alike.Where(taker => taker.Workspace is null).Select(taker => taker.Label).Distinct()
                );
                all.Add(move);
            }
            return all;
        }
    }

    /// <summary>An entry whose range is tied to those of other packages is not changed alone.</summary>
    private string? WhyNotChange(Entry entry)
    {
        if (entry.IsImported)
            return $"it is imported from {entry.Source}, so override it with 'yarn catalogs set'";
        var hasSiblings = catalogs.Groups.Exists(group =>
            group.Entries.GetValueOrDefault(entry.Package)?.Location == entry.Location
            && policy.Families.SiblingsIn(group, entry.Package).Any()
        );
        if (hasSiblings)
            return "it moves with its family, so raise it with 'yarn up'";
        var sharesAnchor =
            entry.Anchor is not null && ByAnchor[entry.Anchor].Any(other => other.Location != entry.Location);
        return sharesAnchor ? "other entries share its anchor" : null;
    }

    /// <summary>The <c>updates</c> policy says how far an entry's users may be moved. Null if it allows this.</summary>
    private Unification? Forbidding(Change change, Unification unified)
    {
        if (unified.Range is null || policy.RuleFor(change.Group, change.Package) is not { } rule)
            return null;
        var installed = VersionMove.Between(
            locked.Of(change.Package, change.From!),
            VersionNumber.Parse(unified.Lock?.Version) ?? locked.Of(change.Package, unified.Range)
        );
        var step = installed ?? VersionMove.Between(change.Package, change.From, change.To);
        var isAllowed = rule.Allow != Bump.None && (step is null || step.Size <= rule.Allow);
        return isAllowed ? null : Stays(change.Package, $"its 'updates' rule has 'allow: {rule.Allow.Name()}'");
    }
}
