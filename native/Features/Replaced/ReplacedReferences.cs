using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Replaced;

internal sealed record ReplacedRequest(IReadOnlyList<ReplacedReference> Replaced) : YarnsMemory;

/// <summary>A reference that one of Yarn's commands has replaced with a range, in memory.</summary>
internal sealed record ReplacedReference(string Workspace, Field Field, string Key, string Reference, string Range);

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record ReplacedResult(string File, IReadOnlyList<Change> Changes) : Result;

/// <summary>
/// Moves the ranges that <c>yarn version</c> or <c>yarn patch-commit</c> wrote over references into their entries, and
/// puts the references back. Where an entry cannot take the range, it stays in the manifests, so that the command has
/// its effect either way.
/// </summary>
internal static class ReplacedReferences
{
    public static Outcome<ReplacedResult> Run(CatalogStore store, ReplacedRequest request)
    {
        var workspaces = request.ReadWorkspaces();
        var declared = Declared
            .In(workspaces)
            .ToLookup(each => $"{each.Workspace.Path} {each.Dependency.Field} {each.Dependency.Key}");
        List<Change> changes = [];
        List<Rewrite> restored = [];
        List<Diagnostic> notices = [];
        foreach (var ofEntry in request.Replaced.GroupBy(replaced => EntryOf(replaced, store)))
        {
            if (ChangeOf(ofEntry.Key, [.. ofEntry], store) is not { } change)
            {
                notices.AddRange(
                    ofEntry.Select(each => ReplacedProblems.ReferenceReplaced(each.Key, each.Reference, each.Range))
                );
                continue;
            }
            if (change.From != change.To)
                changes.Add(change);
            foreach (var (path, field, key, reference, _) in ofEntry)
                restored.AddRange(declared[$"{path} {field} {key}"].Select(each => each.To(reference)));
        }

        var planned = ProjectEdits.Changing(store, changes, restored, required: []);
        if (planned.IsRefused)
            return planned.Refusal;
        workspaces = Rewrite.Apply(workspaces, restored);
        var check = new InstallCheck(store, planned.Value.Catalogs, workspaces, request) { IsMending = true };
        notices.AddRange(changes.Select(change => CheckPeers(change, workspaces, store.Catalogs)).OfType<Diagnostic>());
        notices.AddRange(Overruled(store.Catalogs, planned.Value.Catalogs, workspaces));
        return new ReplacedResult(store.Name, changes)
        {
            AtInstall = [.. store.Warnings, .. check.Describe(check.Findings())],
            Problems = [.. notices.Concat(planned.Value.Warnings).Distinct()],
            Edits = planned.Value.Edits,
            Staging = planned.Value.Staging,
            InMemory = request.ReadWorkspaces(),
            Consent = new Consent(
                declared.SelectMany(all => all, (_, each) => each.Dependency.Package).ToHashSet(),
                MaySplit: true
            ),
        };
    }

    /// <summary>Null for an entry that is not the project's.</summary>
    private static Entry? EntryOf(ReplacedReference replaced, CatalogStore store) =>
        store.Find(replaced.Key, replaced.Reference) is { Origin: not Origin.OtherRc } entry
            ? store.Catalogs.Original(entry)
            : null;

    /// <summary>Null if a variable decides the entry, or its references got different ranges.</summary>
    private static Change? ChangeOf(Entry? entry, List<ReplacedReference> replaced, CatalogStore store)
    {
        var ranges = replaced.Select(each => PathRanges.Move(each.Range, each.Workspace, ".")).Distinct().ToList();
        var range =
            entry is null || ranges.Count > 1 || store.IsDecidedByVariable(entry) ? null : entry.RangeFor(ranges[0]);
        return range is null ? null : new Change(entry!.Group, entry.Package, entry.Range, range);
    }

    /// <summary>A warning for each resolution that keeps a new range from being installed.</summary>
    private static IEnumerable<Diagnostic> Overruled(CatalogSet before, CatalogSet after, List<Workspace> workspaces)
    {
        var resolutions = new Resolutions(workspaces);
        foreach (var (workspace, dependency) in Declared.In(workspaces).Where(each => each.Dependency.IsInstalled))
        {
            var range = after.FindUsedBy(dependency)?.Range;
            var resolution =
                range == before.FindUsedBy(dependency)?.Range
                    ? null
                    : resolutions.Applied(workspace, dependency.Key, dependency.Range);
            if (resolution is { Reference: null } && resolution.Range != range)
                yield return PlanProblems.ResolutionOverrules(resolution, null);
        }
    }

    /// <summary>A patch is for one version, so the peers that follow its entry will be published with that.</summary>
    private static Diagnostic? CheckPeers(Change change, List<Workspace> workspaces, CatalogSet catalogs)
    {
        if (Ranges.Patched(change.To!) is null)
            return null;

        var entry = catalogs.Find(change.Group, change.Package);
        var followers = Declared
            .In(workspaces)
            .Where(each => each.Dependency.Field == Field.PeerDependencies)
            .Where(each => catalogs.FindReferenced(each.Range, each.Dependency.Key) == entry)
            .Select(each => each.Workspace.Label)
            .ToList();
        var range = Ranges.ForPeer(change.Package, change.To!) ?? "*";
        return followers.Count == 0 ? null : ReplacedProblems.PeerNarrowed(change.Package, range, followers);
    }
}
