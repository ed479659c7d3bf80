using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Trials;

namespace Catalogs.Features.Audit;

/// <summary>Finds the planner's verdict on the range that a dependency has, before the fixes or after them.</summary>
internal sealed class Moves(Plan plan, CatalogStore store)
{
    private readonly Dictionary<Lockstep, HashSet<string>> workspaces = [];
    private readonly ILookup<string, Verdict> byLine = plan
        .Verdicts.SelectMany(
            verdict =>
                new[] { verdict.Entry.Range, verdict.Landing.Range }
                    .Select(range => LockedVersions.KeyOf(verdict.Entry.Package, store.Filled(range)))
                    .Distinct(),
            KeyValuePair.Create
        )
        .ToLookup(pair => pair.Value, pair => pair.Key);

    /// <summary>Null if the planner was not asked about it.</summary>
    public Verdict? On(Edge edge) =>
        byLine[edge.Line]
            .FirstOrDefault(verdict =>
                verdict.Member.Lockstep is var lockstep
                && (
                    edge.Entry is not null ? lockstep.Groups.Contains(edge.Group!)
                    : edge.Resolution is not null ? lockstep.Literals.Exists(each => each.Dependency == edge.Resolution)
                    : edge.Owner.Workspace is null ? lockstep.IsLine
                    : Workspaces(lockstep).Contains(edge.Owner.Workspace.Path)
                )
            );

    private HashSet<string> Workspaces(Lockstep lockstep) =>
        workspaces.TryGetValue(lockstep, out var known)
            ? known
            : workspaces[lockstep] = [
                .. lockstep.Literals.Where(each => each.Dependency.IsInstalled).Select(each => each.Workspace.Path),
            ];
}
