using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record CarryRequest : YarnsMemory
{
    public IReadOnlyList<ReplacedReference> Replaced
    {
        get => field ?? [];
        init;
    }
}

/// <summary>A reference that one of Yarn's commands has replaced with a range, in memory.</summary>
/// <param name="Effective">What Yarn made of the reference.</param>
internal sealed record ReplacedReference(
    string Workspace,
    Field Field,
    string Key,
    string Reference,
    string Effective,
    string Range
);

internal sealed record CarryResult : CatalogUpdate;

/// <summary>
/// Moves the ranges that <c>yarn version</c> or <c>yarn patch-commit</c> wrote over references into their entries, and
/// puts the references back. Where an entry cannot take the range, it stays in the manifests, so that the command has
/// its effect either way.
/// </summary>
internal static class Carry
{
    public static Outcome<CarryResult> Run(CatalogStore store, CarryRequest request)
    {
        if (!store.IsUpToDate)
            return store.OutOfDate();

        var workspaces = request.ReadWorkspaces();
        var declared = Declared
            .In(workspaces)
            .ToLookup(each => (each.Workspace.Path, each.Dependency.Field, each.Dependency.Key));
        List<EntryUpdate> updates = [];
        List<Rewrite> restored = [];
        foreach (var ofEntry in request.Replaced.GroupBy(replaced => EntryOf(replaced, store.Catalogs)))
        {
            var update = Update(ofEntry.Key, [.. ofEntry]);
            if (update is null || update.Notice is not null)
            {
                updates.AddRange(ofEntry.Select(LeftInManifest));
                continue;
            }
            updates.Add(update with { Notice = CheckPeers(update.Change, workspaces, store.Catalogs) });
            foreach (var (path, field, key, reference, _, _) in ofEntry)
                restored.AddRange(declared[(path, field, key)].Select(each => each.To(reference)));
        }
        return CatalogUpdate.Plan<CarryResult>(store, request, updates, restored);
    }

    private static EntryUpdate LeftInManifest(ReplacedReference replaced) =>
        new(Notice: CommandProblems.ReferenceReplaced(replaced.Key, replaced.Reference, replaced.Range));

    private static Entry? EntryOf(ReplacedReference replaced, CatalogSet catalogs)
    {
        var entry = catalogs.FindReferenced(replaced.Reference, replaced.Key);
        return entry is null ? null : catalogs.Original(entry);
    }

    /// <summary>Null for an entry of another rc, and for one whose references got different ranges.</summary>
    private static EntryUpdate? Update(Entry? entry, List<ReplacedReference> replaced)
    {
        var ranges = replaced.Select(each => PathRanges.Move(each.Range, each.Workspace, ".")).Distinct().ToList();
        return entry is null || ranges.Count > 1 ? null : EntryUpdate.To(entry, ranges[0], replaced[0].Effective);
    }

    /// <summary>A patch is for one version, so the peers that follow its entry will be published with that.</summary>
    private static Diagnostic? CheckPeers(Change? change, List<Workspace> workspaces, CatalogSet catalogs)
    {
        if (change?.To is null || Ranges.Patched(change.To) is null)
            return null;

        var entry = catalogs.Find(change.Group, change.Package);
        var followers = Declared
            .In(workspaces)
            .Where(each => each.Dependency.Field == Field.PeerDependencies)
            .Where(each => catalogs.FindReferenced(each.Range, each.Dependency.Key) == entry)
            .Select(each => each.Workspace.Label)
            .ToList();
        var range = Ranges.ForPeer(change.Package, change.To) ?? "*";
        return followers.Count == 0 ? null : CommandProblems.PeerNarrowed(change.Package, range, followers);
    }
}
