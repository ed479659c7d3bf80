using System.Text.Json.Nodes;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary>What the fake Yarn has resolved, as a graph with its peer ranges.</summary>
/// <param name="rangeOf">For a workspace's peer dependency.</param>
internal sealed class FakeGraph(
    FakeRegistry registry,
    List<Workspace> workspaces,
    List<FakeGraph.Asking> asked,
    Func<Dependency, string> rangeOf
)
{
    private readonly List<string> ids =
    [
        .. workspaces.Select(each => each.Label).Union(asked.Select(each => each.Target)),
    ];
    private readonly ILookup<string, Asking> byOwner = asked.Distinct().ToLookup(each => each.Owner);

    public GraphAnswer Answer() => new(ids.ConvertAll(Describe)) { Peers = [.. ids.SelectMany(ProvidedBy)] };

    private GraphPackage Describe(string id)
    {
        var (name, version) = PackageName.Split(id);
        var dependencies = byOwner[id]
            .Select(each => new GraphDependency(
                each.Package,
                each.Declared,
                each.Range,
                ids.IndexOf(each.Target),
                each.IsPatched
            ));
        var first = asked.Find(each => each.Target == id);
        return new GraphPackage(name, [.. dependencies], version is "" or "!" ? null : version, WorkspaceOf(id)?.Path)
        {
            Scripts = WorkspaceOf(id) is { } workspace
                ? [.. JsonNode.Parse(workspace.Manifest!.Text)!["scripts"]?.AsObject().Select(each => each.Key) ?? []]
                : null,
            Failure = version == "!" ? $"{first!.Range}: No candidates found" : null,
            Source = version == "" && WorkspaceOf(first!.Owner) is null ? first.Range : null,
        };
    }

    private Workspace? WorkspaceOf(string id) => workspaces.Find(each => each.Label == id);

    private Dictionary<string, string> PeersOf(string id) =>
        WorkspaceOf(id)
            ?.Dependencies.Where(each => each.Field == Field.PeerDependencies)
            .ToDictionary(each => each.Key, rangeOf)
        ?? registry.PeersOf(PackageName.Split(id).Package, PackageName.Split(id).Range ?? "");

    /// <summary>A package passes on the requests for what it has as a peer itself. A workspace does so only to its users.</summary>
    private IEnumerable<GraphPeer> ProvidedBy(string subject)
    {
        foreach (var root in byOwner[subject])
        {
            foreach (
                var name in PeersOf(root.Target)
                    .Keys.Where(name => WorkspaceOf(subject) is not null || !PeersOf(subject).ContainsKey(name))
            )
            {
                var provided = byOwner[subject].FirstOrDefault(each => each.Package == name)?.Target;
                if (
                    provided is null
                    && (
                        PackageName.Split(subject).Package == name
                        || byOwner[root.Target].Any(each => each.Package == name)
                    )
                )
                    continue;
                foreach (var requester in Requesters(root.Target, name, []))
                {
                    var (range, (package, version)) = (PeersOf(requester)[name], PackageName.Split(requester));
                    var isMet = provided is null
                        ? registry.FactsOf(package, version ?? "").GetValueOrDefault("optional") == name
                        : VersionNumber.Parse(PackageName.Split(provided).Range) is not { } has
                            || ParsedRange.Of(name, range)?.AdmitsAsPeer(has) != false;
                    yield return new GraphPeer(
                        ids.IndexOf(subject),
                        root.Package,
                        ids.IndexOf(requester),
                        name,
                        range,
                        isMet
                    );
                }
            }
        }
    }

    private IEnumerable<string> Requesters(string id, string name, HashSet<string> seen) =>
        PeersOf(id).ContainsKey(name) && seen.Add(id)
            ?
            [
                id,
                .. byOwner[id]
                    .Where(each => each.Package != name)
                    .SelectMany(each => Requesters(each.Target, name, seen)),
            ]
            : [];

    /// <param name="Target">A workspace's name, or <c>name@version</c>. The version is empty outside a registry, and <c>!</c> if there is none.</param>
    internal sealed record Asking(
        string Owner,
        string Package,
        string Declared,
        string Range,
        string Target,
        bool IsPatched
    );
}
