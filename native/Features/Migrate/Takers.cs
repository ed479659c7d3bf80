using Catalogs.Model;
using Catalogs.Project;

namespace Catalogs.Features.Migrate;

/// <summary>Something that installs a package, and the ranges that Yarn resolves for it before and after.</summary>
/// <param name="Workspace">Null for a resolution, and for a package that is no workspace.</param>
internal sealed record Taker(string Label, Workspace? Workspace, string Before, string After);

/// <summary>Finds all that installs a package. Yarn locks one version for each range, whoever has that range.</summary>
internal sealed class Takers(LoadedProject project, Resolutions resolutions)
{
    private readonly CatalogStore store = project.Store;

    private ILookup<string, Declared> Listed =>
        field ??= Declared
            .In(project.Workspaces)
            .Where(each => each.Dependency.Field != Field.PeerDependencies)
            .ToLookup(each => each.Dependency.Package);

    private ILookup<string, OutsideDependency> Extensions =>
        field ??= store.Rc.Settings.Extensions().ToLookup(each => each.Package);

    /// <param name="literals">The dependencies that become references to an entry of <paramref name="range"/>.</param>
    /// <param name="changes">The entries that take that range in place of another.</param>
    public List<Taker> Of(string package, List<Declared> literals, string range, List<Change> changes)
    {
        List<Taker> takers = [];
        var moving = literals.Select(each => each.Dependency).ToHashSet(ReferenceEqualityComparer.Instance);
        foreach (var (workspace, dependency) in Listed[package])
        {
            if (!dependency.IsInstalled)
            {
                Add($"the resolution \"{dependency.Key}\"", null, dependency.Range);
                continue;
            }
            var forced = resolutions.Applied(workspace, package, dependency.Range);
            if (moving.Contains(dependency) && forced is null)
                takers.Add(new Taker(workspace.Label, workspace, dependency.Range, range));
            else
                Add(workspace.Label, workspace, (forced ?? dependency).Range);
        }
        foreach (var outside in project.Locked.DependentsOf(package).Concat(Extensions[package]))
            Add(outside.Label, null, outside.Range);
        return takers;

        void Add(string label, Workspace? workspace, string written)
        {
            var entry = store.Find(package, Ranges.ReferenceIn(written));
            var before = entry is null ? written : store.Filled(entry.Range);
            var follows = entry is not null && changes.Exists(change => change.Group == entry.Group);
            takers.Add(new Taker(label, workspace, before, follows ? range : before));
        }
    }
}
