using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>What a fix does about some of those that ask for a vulnerable version, or why it does nothing.</summary>
/// <param name="To">The version that they get. Null if they stay, or do without the package.</param>
internal sealed record Advice(bool Works, string Text, VersionNumber? To = null)
{
    /// <summary>The version of another package that it rests on, as <c>name@version</c>.</summary>
    public string? Through { get; init; }

    public bool IsMade { get; init; }
}

/// <summary>Explains a <see cref="FixPlan"/>, one dependency at a time.</summary>
internal sealed class Adviser(FixPlan fix, InstalledGraph graph)
{
    /// <summary>With a thousand workspaces on one range, a few places are enough to find the rest by.</summary>
    private const int MostPlaces = 3;

    private SafeVersions Safe => fix.Safe;

    /// <summary>Those that work come first.</summary>
    public List<Advice> For(Node node)
    {
        if (node.Dependents.Count == 0)
            return [Stays(AuditWords.Orphan)];
        var alike = node.Dependents.GroupBy(edge =>
            $"{edge.Line} {edge.IsPatched} {edge.Resolution?.Key} {edge.Group} "
            + $"{edge.Owner.Workspace is null} {MovableOwner(edge)}"
        );
        var all = alike.Select(edges => For([.. edges])).Distinct().ToList();
        return [.. all.Where(advice => advice.Works).Union(all)];
    }

    /// <summary>The line to edit for another range: the entry's, the resolution's or the workspace's.</summary>
    public Location? PlaceOf(Edge edge) => edge.Entry is null ? InManifest(edge) : edge.Entry.Location;

    /// <summary>A patch may stand in an entry, or around a reference to one.</summary>
    private Location? PlaceOfPatch(Edge edge) =>
        Ranges.Patched(edge.Resolution?.Range ?? edge.Declared) is null ? PlaceOf(edge) : InManifest(edge);

    private Location? InManifest(Edge edge)
    {
        if (edge.Resolution is not null)
            return graph.Root!.Locate(edge.Resolution);
        var workspace = edge.Owner.Workspace;
        var written = workspace?.Dependencies.LastOrDefault(each =>
            each.IsInstalled && each.Key == edge.Name && Ranges.AreSame(each.Range, edge.Declared)
        );
        return written is null ? null : workspace!.Locate(written);
    }

    /// <summary>Packages that pin one range share their advice, unless a fix could move one of them.</summary>
    private string? MovableOwner(Edge edge) =>
        fix.Pins.IsPin(edge)
        && (OwnersHold(edge) is not null || fix.OutcomesOf(edge).Exists(outcome => outcome is not null))
            ? edge.Owner.Id
            : null;

    /// <summary>A later version may have none of these advisories, and others that are easier to accept.</summary>
    private string NoSafeVersion(Node node)
    {
        var worst = Safe.Advisories.Of(node.Name, node.Version!).Max(each => each.Rank);
        foreach (
            var later in SafeVersions
                .Installable(Enumerable.Reverse(Safe.Registries[node.Name]!.All))
                .Where(each => each.Version > node.Version!)
        )
        {
            var left = Safe.Advisories.Of(node.Name, later.Version).ToList();
            if (!later.Version.IsPrerelease && left.TrueForAll(each => each.Rank < worst))
                return AuditWords.OnlyMilder(later.Version, left.ConvertAll(each => $"{each.Id} ({each.Severity})"));
        }
        return AuditWords.NoSafeVersion;
    }

    private static Advice Stays(string why) => new(false, why);

    private Advice For(List<Edge> alike)
    {
        var (edge, node) = (alike[0], alike[0].Target);
        if (fix.DestinationOf(edge) is { } version)
            return new Advice(
                true,
                edge.Entry is null
                    ? AuditWords.InLockfile(version)
                    : AuditWords.ByEntry(version, fix.VerdictOn(edge)!.Group),
                version
            );
        if (fix.Pins.IsPin(edge) && fix.OutcomesOf(edge) is { Count: > 0 } outcomes && !outcomes.Contains(null))
        {
            var to = outcomes.Select(each => each!.Version).OfType<VersionNumber>().Min();
            var ofOwner = edge.Owner.Dependents.Select(fix.DestinationOf).Min()!;
            return new Advice(true, AuditWords.ByOwner(to, edge.Owner.Name, ofOwner), to)
            {
                Through = $"{edge.Owner.Name}@{ofOwner}",
            };
        }
        if (Safe.Registries[node.Name] is null)
            return Stays(AuditWords.NotFound(node.Name, Safe.Registries.FailureOf(node.Name)));

        var above = Safe.Above(node).ToList();
        var isPin = fix.Pins.IsPin(edge);
        if (above.Count == 0)
            return Stays(isPin && OwnersHold(edge) is { } hold ? AuditWords.NoneButOwner(hold) : NoSafeVersion(node));
        var nearest = (SafeVersions.Installable(above).FirstOrDefault() ?? above[0]).Version;
        if (fix.Pins.PatchOver(edge) is { } patched)
            return Stays(AuditWords.Patched(PlaceOfPatch(patched), nearest));
        if (edge.Entry is not null)
            return Stays(WhyEntryStays(edge, above));
        if (isPin)
            return Stays(Pinned(alike, OwnersHold(edge), nearest));

        var admitted = above.FindAll(each => edge.Range is { } range && Safe.Admits(range, each.Version));
        if (admitted.Count > 0)
            return Stays(WhyRangeStays(alike, admitted));
        List<Location> places = [.. alike.Take(MostPlaces).Select(PlaceOf).OfType<Location>().Distinct()];
        var declared = edge.Range?.Selector ?? edge.Declared;
        return Stays(
            places.Count == 0 ? Pinned(alike, null, nearest)
            : edge.Resolution is null ? AuditWords.Literal(places, alike.Count, declared, nearest)
            : AuditWords.Resolved(places[0], declared, nearest)
        );
    }

    /// <summary>
    /// A key with the range reaches those that pin it, and no other version of them. Yarn reads a slash there as the
    /// end of a parent's name.
    /// </summary>
    private static string Pinned(List<Edge> alike, string? ownerStays, VersionNumber version)
    {
        var edge = alike[0];
        var key = edge.Declared.Contains('/') ? $"{edge.Owner.Name}/{edge.Name}" : $"{edge.Name}@{edge.Declared}";
        var owners = alike.Select(each => each.Owner.Label).Distinct().ToList();
        var forced = Ranges.Plainest(edge.Name, edge.Range?.Prefix + version);
        var isLoose = edge.Owner.Dependents.TrueForAll(each => each is { Entry: null, Range.Form.IsExact: false });
        var otherWay = ownerStays ?? (isLoose && owners.Count == 1 ? AuditWords.Refresh(edge.Owner.Name) : null);
        return AuditWords.Pinned(owners, edge.Range?.Selector ?? edge.Declared, otherWay, key, forced);
    }

    /// <summary>
    /// Why the entry of a package that pins does not take a version which would help. Null if none would.
    /// </summary>
    private string? OwnersHold(Edge pin)
    {
        var staying = pin.Owner.Dependents.Find(edge => edge.Entry is not null && !Frees(edge));
        var helping = staying is null
            ? []
            : Safe.Above(pin.Owner).Where(each => fix.Pins.Free(pin, each) is not null).ToList();
        if (helping.Count == 0)
            return null;
        var why = fix.Pins.PatchOver(staying!) is { } patched
            ? AuditWords.Patched(PlaceOfPatch(patched), helping[0].Version)
            : WhyEntryStays(staying!, helping);
        return AuditWords.OwnerStays(pin.Owner.Name, helping[0].Version, why);

        bool Frees(Edge edge) => fix.OutcomesOf(pin)[pin.Owner.Dependents.IndexOf(edge)] is not null;
    }

    private string WhyEntryStays(Edge edge, List<PublishedVersion> wanted)
    {
        if ((OutOfReach(edge.Target, wanted) ?? LeftOut(edge.Name)) is { } why)
            return why;
        var verdict = fix.VerdictOn(edge);
        var nearest = SafeVersions.Installable(wanted).First();
        var siblings = verdict
            ?.Member.Lockstep.Entries.Select(entry => entry.Package)
            .Where(name => name != edge.Name)
            .ToList()
            ?? [];
        if (siblings.Select(LeftOut).OfType<string>().FirstOrDefault() is { } ofSibling)
            return ofSibling;
        var patched = verdict?.Member.Lockstep.Entries.Find(fix.Pins.IsPatched);
        var cause = verdict?.Cause switch
        {
            { At: { } at } rule => AuditWords.ByRule(at, rule.Cause),
            { } hold => hold.Detail ?? $"it is held back {hold.Cause}",
            _ when patched is not null => AuditWords.ByPatchedSibling(patched.Package),
            _ when siblings.Count > 0 => AuditWords.ByFamily(siblings),
            _ => nearest.Release.IsDeprecated
                ? AuditWords.Deprecated(nearest.Version)
                : AuditWords.PastLatest(nearest.Version),
        };
        return AuditWords.EntryHeld(cause, edge.Name, nearest.Version, verdict?.Group ?? edge.Group!.Value);
    }

    private string WhyRangeStays(List<Edge> alike, List<PublishedVersion> admitted)
    {
        var edge = alike[0];
        if ((OutOfReach(edge.Target, admitted) ?? LeftOut(edge.Name)) is { } why)
            return why;
        if (fix.FollowsEntry(edge))
            return AuditWords.SharesRange(edge.Range!.Selector);
        var nearest = SafeVersions.Installable(admitted).First();
        if (fix.RuleFor(edge) is { Location: { } at } rule && edge.Target.Version!.StepTo(nearest.Version) > rule.Allow)
            return AuditWords.RangeHeld(AuditWords.ByRule(at, Hold.Rule(rule).Cause), nearest.Version);
        var onLine = edge.Target.Dependents.Where(each => each.Line == edge.Line);
        var broken = onLine.Select(each => fix.BrokenPeer(each, nearest)).OfType<string>().FirstOrDefault();
        return broken is null
            ? AuditWords.NeedsFlag(nearest.Version, edge.Target.Version!.StepTo(nearest.Version))
            : AuditWords.ByPeer(nearest.Version, broken);
    }

    private string? LeftOut(string package) =>
        fix.LeftOut.TryGetValue(package, out var failure) ? AuditWords.LeftOut(package, failure) : null;

    /// <summary>What keeps any fix from taking one of these versions, whoever asks for it.</summary>
    private string? OutOfReach(Node node, List<PublishedVersion> wanted)
    {
        var near = wanted.FindAll(each => node.Version!.StepTo(each.Version) <= fix.Level);
        if (near.Count == 0)
            return AuditWords.NeedsFlag(wanted[0].Version, node.Version!.StepTo(wanted[0].Version));
        var open = SafeVersions.Installable(near).ToList();
        if (open.Count == 0)
            return AuditWords.Gated(node.Name, near[0].Version);
        return open.TrueForAll(each => Pins.PatchLost(node, each) is not null)
            ? AuditWords.LosesPatch(open[0].Version, Pins.PatchLost(node, open[0])!.Name)
            : null;
    }
}
