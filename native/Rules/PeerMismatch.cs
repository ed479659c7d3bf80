using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Rules;

/// <summary>
/// Finds the workspaces that are built against an entry which their own peer range for that package rules out.
/// </summary>
internal static class PeerMismatch
{
    public static IEnumerable<Diagnostic> In(CatalogStore store, List<Workspace> workspaces)
    {
        // A thousand workspaces tend to have the same few pairs.
        Dictionary<string, bool> overlapping = [];
        foreach (var workspace in workspaces)
        {
            foreach (var peer in workspace.Dependencies)
            {
                if (peer.Field != Field.PeerDependencies)
                    continue;
                var used = workspace.Dependencies.LastOrDefault(each => each.IsInstalled && each.Key == peer.Key);
                if (used is null || store.FindUsedBy(used) is not { } entry)
                    continue;
                var range = store.FindUsedBy(peer)?.Range ?? peer.Range;
                var pair = $"{range}\n{entry.Range}";
                if (!overlapping.TryGetValue(pair, out var overlaps))
                    overlapping[pair] = overlaps = Overlap(range, entry);
                if (!overlaps)
                    yield return Describe(workspace, peer, range, entry);
            }
        }

        bool Overlap(string range, Entry entry) =>
            ParsedRange.Of(entry.Package, store.Filled(range)) is not { } wanted
            || ParsedRange.Of(entry.Package, store.Filled(entry.Range)) is not { } used
            || wanted.Overlaps(used)
            || (used.Floor is { } floor && wanted.AdmitsAsPeer(floor));
    }

    private static Diagnostic Describe(Workspace workspace, Dependency peer, string range, Entry entry) =>
        Problem.Warning(
            "peer-mismatch",
            workspace.Locate(peer),
            $"{workspace.Label}: the peer range {peer.Key}@{range} shares no version with {entry.Range}, which this "
                + $"workspace uses from '{entry.Group}'. Widen the peer range, or use a group that has a version in it."
        ) with
        {
            Workspace = workspace.Id,
            Package = peer.Key,
        };
}
