using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Installed;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>What becomes of a dependency when its owner moves.</summary>
/// <param name="Range">Null if the new version does without it.</param>
/// <param name="Version">The safe one to lock for that range.</param>
internal sealed record Unpinned(ParsedRange? Range, VersionNumber? Version);

/// <summary>
/// The dependencies that no change of the lockfile alone can mend, because their ranges admit no safe version or have
/// patches, and what other versions of their owners would make of them.
/// </summary>
internal sealed class Pins(InstalledGraph graph, SafeVersions safe, HashSet<Node> vulnerable, AuditScope scope)
{
    private readonly ILookup<string, Edge> patchedLines = graph
        .Edges.Where(edge => edge.IsPatched)
        .ToLookup(edge => edge.Line);
    private readonly HashSet<Entry?> patchedEntries =
    [
        .. graph.Edges.Where(edge => edge is { IsPatched: true, Entry: not null }).Select(edge => edge.Entry),
    ];
    private readonly Dictionary<string, Node> locked = graph
        .Edges.DistinctBy(edge => edge.Line)
        .ToDictionary(edge => edge.Line, edge => edge.Target);

    /// <summary>The dependency whose patch would go onto another version if this one moved.</summary>
    public Edge? PatchOver(Edge edge)
    {
        if (edge.IsPatched)
            return edge;
        // An entry with one exact version gets a line of its own when it moves.
        var leavesLine = edge is { Entry: not null, Range.Form.IsExact: true } && !IsPatched(edge.Entry);
        return leavesLine ? null : patchedLines[edge.Line].FirstOrDefault();
    }

    public bool IsLockedAt(string line, VersionNumber version) => locked.GetValueOrDefault(line)?.Version == version;

    public bool IsPatched(Entry entry) => patchedEntries.Contains(entry);

    /// <summary>
    /// Whether a package asks for a vulnerable one in a way that only another version of it can change.
    /// </summary>
    public bool IsPin(Edge edge) =>
        edge is { Owner.Version: not null, Entry: null, Resolution: null, Range: { } range }
        && PatchOver(edge) is null
        && !safe.Above(edge.Target).Any(each => safe.Admits(range, each.Version));

    /// <summary>Null if that version of the owner admits no safe version either.</summary>
    public Unpinned? Free(Edge pin, PublishedVersion ofOwner)
    {
        if (ofOwner.Release.Dependencies?.GetValueOrDefault(pin.Name) is not { } text)
            return new Unpinned(null, null);
        if (ParsedRange.Of(pin.Name, text) is not { } range)
            return null;
        // Others may have that range already. They keep their version unless it is vulnerable, and never go down.
        var shared = locked.GetValueOrDefault(LockedVersions.KeyOf(pin.Name, text));
        if (shared is { Version: { } version } && !vulnerable.Contains(shared))
            return new Unpinned(range, version);
        if (shared is not null && scope.LeftOut.ContainsKey(pin.Name))
            return null;

        var above = safe.Above(shared is { Version: { } higher } && higher > pin.Target.Version! ? shared : pin.Target);
        var admitted = SafeVersions.Installable(above.Where(each => safe.Admits(range, each.Version)));
        return range.Name == pin.Target.Name && admitted.FirstOrDefault() is { } lowest
            ? new Unpinned(range, lowest.Version)
            : null;
    }

    /// <summary>
    /// The dependency that would lose its patch with another version of its owner. The resolution that applies a patch
    /// names the range that it was made for.
    /// </summary>
    public static Edge? PatchLost(Node owner, PublishedVersion version) =>
        owner.Dependencies.Find(edge =>
            edge is { IsPatched: true, Resolution: { } resolution }
            && version.Release.Dependencies?.GetValueOrDefault(edge.Name) is { } range
            && ResolutionKey.Parse(resolution.Key) is var key
            && (
                (key.Range is not null && !Ranges.AreSame(key.Range, range)) || (key.Parent ?? owner.Name) != owner.Name
            )
        );
}
