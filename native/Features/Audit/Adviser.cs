using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Trials;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>Says why a vulnerable version stays, and what the user can do.</summary>
/// <param name="graph">The lockfile after the fixes.</param>
internal sealed class Adviser(
    WayOut way,
    InstalledGraph graph,
    SafeVersions safe,
    Moves moves,
    LoadedProject project,
    AuditOptions options
)
{
    private readonly Node node = way.Vulnerable;

    /// <summary>The line to edit for another range: the entry's, the resolution's or the workspace's.</summary>
    public static Location? PlaceOf(Edge edge, InstalledGraph graph) =>
        edge.Entry is null ? InManifest(edge, graph) : edge.Entry.Location;

    /// <summary>One for each kind of dependency on it.</summary>
    public List<string> Causes() =>
        node.Dependents.Count == 0
            ? [AuditWords.Orphan]
            :
            [
                .. node
                    .Dependents.GroupBy(edge =>
                        $"{edge.Line} {edge.IsPatched} {edge.IsExtension} {edge.Resolution?.Key} {edge.Group} "
                        + $"{moves.On(edge)?.Position} {edge.Owner.Workspace is null}"
                    )
                    .Select(alike => For([.. alike]))
                    .Distinct(),
            ];

    private static Location? InManifest(Edge edge, InstalledGraph graph) =>
        FixGoal.LiteralOf(edge, graph) is var (workspace, dependency) ? workspace.Locate(dependency) : null;

    private string For(List<Edge> alike)
    {
        var edge = alike[0];
        var isGone = safe.Registries.IsUnpublished(node.Name);
        if (safe.Registries[node.Name] is null && !isGone)
            return AuditWords.NotFound(node.Name, safe.Registries.FailureOf(node.Name));

        var above = WaysAbove(node);
        var ownerStays = alike.Where(way.Pins.Contains).Select(WhyOwnerStays).OfType<string>().FirstOrDefault();
        if (above.Count == 0)
            return ownerStays is not null ? AuditWords.NoneButOwner(ownerStays)
                : isGone ? AuditWords.Unpublished
                : NoneAbove(alike);
        var nearest = (SafeVersions.Installable(above).FirstOrDefault() ?? above[0]).Version;
        return way.Pins.Contains(edge) ? Pinned(alike, ownerStays, nearest) : WhyItStays(alike, above);
    }

    /// <summary>The higher versions of a package that would be a way out, the lowest first.</summary>
    private List<PublishedVersion> WaysAbove(Node mover) =>
        [.. safe.Above(mover).Where(each => way.Through(mover, each) is not null)];

    /// <summary>
    /// A prerelease or a lower version may be safe, or a later one have only advisories that are easier to accept.
    /// </summary>
    private string NoneAbove(List<Edge> alike)
    {
        var published = safe.Registries[node.Name]!;
        if (
            published.Find(published.Tagged(Published.LatestTag))
                is { Version.IsPrerelease: true, Release.IsGated: false } latest
            && latest.Version > node.Version!
            && safe.IsSafe(node.Name, latest.Version)
        )
            return AuditWords.OnlyPrerelease(latest.Version, HowToTake(alike, latest.Version));
        if (
            SafeVersions.Installable(safe.Below(node)).FirstOrDefault(each => safe.IsSafe(node.Name, each.Version)) is
            { } lower
        )
            return AuditWords.OnlyLower(lower.Version, HowToTake(alike, lower.Version));

        var worst = safe.Advisories.Of(node.Name, node.Version).Max(each => each.Rank);
        foreach (var later in SafeVersions.Installable(safe.Above(node)))
        {
            var left = safe.Advisories.Of(node.Name, later.Version).ToList();
            if (left.TrueForAll(each => each.Rank < worst && each.Id is not null))
                return AuditWords.OnlyMilder(later.Version, left.ConvertAll(each => $"{each.Id} ({each.Severity})"));
        }
        return published.IsOffline ? AuditWords.NoneOffline : AuditWords.NoSafeVersion;
    }

    /// <summary>Completes "To take it, ...".</summary>
    private string HowToTake(List<Edge> alike, VersionNumber version)
    {
        var edge = alike[0];
        if (PatchOn(edge, version) is { } patched)
            return $"note that {patched}";
        if (moves.On(edge)?.Member.CommandFor(version) is { } command)
            return $"run {command}";
        return PlaceOf(edge, graph) is { } at
            ? $"change {AuditWords.Place(at)}"
            : $"add {ResolutionFor(edge, version)} to resolutions";
    }

    /// <summary>
    /// A key with the range reaches those that pin it, and no other version of them. Yarn reads a slash there as the
    /// end of a parent's name.
    /// </summary>
    private static string ResolutionFor(Edge edge, VersionNumber version)
    {
        var key = edge.Declared.Contains('/') ? $"{edge.Owner.Name}/{edge.Name}" : $"{edge.Name}@{edge.Declared}";
        return $"\"{key}\": \"{Ranges.Plainest(edge.Name, edge.Range?.Prefix + version)}\"";
    }

    private static string Pinned(List<Edge> alike, string? ownerStays, VersionNumber version) =>
        AuditWords.Pinned(
            [.. alike.Select(each => each.Owner.Label).Distinct()],
            alike[0].Range?.Selector ?? alike[0].Declared,
            ownerStays,
            ResolutionFor(alike[0], version)
        );

    /// <summary>Why the nearest range above a pin that could help does not move. Null if none could.</summary>
    private string? WhyOwnerStays(Edge pin)
    {
        List<Node> owners = [pin.Owner];
        for (var index = 0; index < owners.Count; index++)
        {
            var owner = owners[index];
            if (WaysAbove(owner) is not [var first, ..] helping)
                continue;
            if (owner.Dependents.Find(edge => !way.Pins.Contains(edge)) is { } staying)
                return AuditWords.OwnerStays(owner.Name, first.Version, WhyItStays([staying], helping));
            owners.AddRange([.. owner.Dependents.Select(edge => edge.Owner).Except(owners)]);
        }
        return null;
    }

    /// <param name="wanted">The versions that would help.</param>
    private string WhyItStays(List<Edge> alike, List<PublishedVersion> wanted)
    {
        var edge = alike[0];
        var nearest = (SafeVersions.Installable(wanted).FirstOrDefault() ?? wanted[0]).Version;
        var verdict = moves.On(edge);
        var declared = edge.Range?.Selector ?? edge.Declared;
        if (PatchOn(edge, nearest) is { } patched)
            return patched;
        if (
            verdict?.Member.Lockstep.KeepsText != false
            && !wanted.Exists(each => edge.Range is { } range && safe.Admits(range, each.Version))
        )
            return (edge.IsExtension ? project.Store.Rc.Settings.LocateExtension(edge.Owner.Name, edge.Name) : null)
                    is { } extension
                    ? AuditWords.Extension(extension, declared, nearest)
                : PlaceOf(edge, graph) is { } at ? AuditWords.Excepted(at, declared, nearest)
                : Pinned(alike, null, nearest);
        if (OutOfReach(edge.Target, wanted) is { } why)
            return why;

        var siblings = verdict
            ?.Member.Lockstep.Entries.Select(entry => entry.Package)
            .Where(name => name != edge.Name)
            .ToList()
            ?? [];
        var command = verdict?.Member.CommandFor(nearest);
        return verdict?.Cause switch
        {
            { At: { } rule } hold when verdict.Member.Lockstep.IsLine => AuditWords.RangeHeld(
                AuditWords.ByRule(rule, hold.Cause),
                nearest
            ),
            { At: { } rule } hold => AuditWords.Held(AuditWords.ByRule(rule, hold.Cause), command),
            { Code: "skip" or "node" or "staged-major" or "peer" or "types" } hold
                when !verdict.Member.Lockstep.IsLine => AuditWords.Held(hold.Detail!, command),
            { } hold => hold.Text ?? $"it is held back {hold.Cause}",
            _ when siblings.Count > 0 => AuditWords.ByFamily(siblings),
            _ when verdict?.Member.At(nearest) is null && PlaceOf(edge, graph) is { } at => AuditWords.ByHand(
                at,
                declared,
                nearest
            ),
            _ => AuditWords.Held(AuditWords.PastLatest(nearest), command),
        };
    }

    /// <summary>A patch may stand in an entry, or around a reference to one.</summary>
    private string? PatchOn(Edge edge, VersionNumber version) =>
        WayOut.PatchOver(edge, graph) is { } patched
            ? AuditWords.Patched(
                Ranges.Patched(patched.Resolution?.Range ?? patched.Declared) is null
                    ? PlaceOf(patched, graph)
                    : InManifest(patched, graph),
                version
            )
            : null;

    /// <summary>What keeps any fix from taking one of these versions, whoever asks for it.</summary>
    private string? OutOfReach(Node mover, List<PublishedVersion> wanted)
    {
        var near = wanted.FindAll(each => mover.Version!.StepTo(each.Version) <= options.Level());
        if (near.Count == 0)
            return AuditWords.NeedsFlag(wanted[0].Version, mover.Version!.StepTo(wanted[0].Version));
        var open = SafeVersions.Installable(near).ToList();
        if (open.Count == 0)
            return AuditWords.Gated(mover.Name, near[0]);
        return open.TrueForAll(each => WayOut.PatchLost(mover, each) is not null)
            ? AuditWords.LosesPatch(open[0].Version, WayOut.PatchLost(mover, open[0])!.Name)
            : null;
    }
}
