using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Rules;

/// <summary>The ranges on which an install would die. Those of catalogs.yml are reported whenever it is read.</summary>
internal static class UnresolvableRange
{
    public static List<Diagnostic> In(LoadedProject project)
    {
        var inRc = project.Store.Source is null ? project.Store.OwnEntries : [];
        var problems = inRc.Where(entry => !Resolvable.Is(entry.Range))
            .Select(entry => CatalogProblems.UnresolvableRange(entry.Location, entry.Package, entry.Range))
            .ToList();
        var resolutions = new Resolutions(project.Workspaces);
        foreach (var workspace in project.Workspaces)
        {
            foreach (var each in workspace.Dependencies)
            {
                // Yarn resolves no peer, and nothing that a resolution replaces.
                if (each.Field == Field.PeerDependencies || Ranges.IsReference(each.Range) || Resolvable.Is(each.Range))
                    continue;
                if (each.IsInstalled && resolutions.Applied(workspace, each.Key, each.Range) is not null)
                    continue;
                var problem = CatalogProblems.UnresolvableRange(workspace.Locate(each), each.Package, each.Range);
                problems.Add(problem with { Workspace = workspace.Id });
            }
        }
        return problems;
    }
}
