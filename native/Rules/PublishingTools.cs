using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Changesets;
using Catalogs.Text;

namespace Catalogs.Rules;

/// <summary>
/// Release tools that upload a manifest as it is, so that nobody could install a package with references.
/// </summary>
internal static class PublishingTools
{
    /// <summary>From version 3 on, changesets publishes through Yarn.</summary>
    private const int ChangesetsWithYarn = 3;

    private static readonly HashSet<string> Names =
    [
        ChangesetsTool.Package,
        "lerna",
        "@lerna-lite/publish",
        "semantic-release",
        "release-it",
        "beachball",
    ];

    /// <summary>
    /// The tool for whose sake published ranges stay literals. Null if there is none, or if the project publishes
    /// references already, and so must be doing it through Yarn.
    /// </summary>
    public static Declared? In(CatalogStore store, List<Workspace> workspaces)
    {
        Declared? tool = null;
        foreach (var workspace in workspaces)
        {
            foreach (var dependency in workspace.Dependencies)
            {
                if (workspace.Publishes(dependency.Field) && Ranges.IsReference(dependency.Range))
                    return null;
                if (tool is null && dependency.IsInstalled && UploadsAsItIs(workspace, dependency))
                    tool = new Declared(workspace, dependency);
            }
        }
        return tool;

        bool UploadsAsItIs(Workspace workspace, Dependency dependency)
        {
            // Only the root is searched for a tool under an alias, since that means parsing every range.
            if (!workspace.IsRoot && !Names.Contains(dependency.Key))
                return false;
            var project = new LoadedProject(store, workspaces);
            var package = project.PackageOf(workspace, dependency);
            if (package != ChangesetsTool.Package)
                return Names.Contains(package);

            // Installs and editors come here too, so yarn.lock is read only for a range that leaves the major open.
            var range = ParsedRange.Of(dependency.Key, store.FindUsedBy(dependency)?.Range ?? dependency.Range);
            if (range?.Form?.Modifier is not ("^" or "~"))
                project = project with { Locked = store.ReadLocked() };
            var version = project.VersionOf(workspace, dependency);
            return !(version?.Parts.Major >= ChangesetsWithYarn);
        }
    }

    /// <param name="outcome">What the command did about it.</param>
    public static Diagnostic Describe(Declared tool, string outcome) =>
        Problem.Warning(
            "publishes-references",
            tool.Workspace.Locate(tool.Dependency),
            $"{tool.Dependency.Key} can publish through npm, which uploads references as they are{outcome}"
        ) with
        {
            Package = tool.Dependency.Key,
        };
}
