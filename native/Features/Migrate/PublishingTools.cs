using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Changesets;
using Catalogs.Text;

namespace Catalogs.Features.Migrate;

/// <summary>
/// Release tools that upload a manifest as it is, so that nobody could install a package with references.
/// </summary>
internal static class PublishingTools
{
    private static readonly string[] Names =
    [
        ChangesetsTool.Package,
        "lerna",
        "@lerna-lite/publish",
        "semantic-release",
        "release-it",
        "beachball",
    ];

    /// <summary>
    /// The warning for references that are about to go into published packages, if such a tool is there.
    /// </summary>
    public static Diagnostic? Check(LoadedProject project, IEnumerable<Rewrite> references)
    {
        var published = references.Select(rewrite => rewrite.Workspace).Where(workspace => workspace.IsPublished);
        var names = published.Select(workspace => workspace.Label).Distinct().ToList();
        var tool = Declared
            .In(project.Workspaces)
            .FirstOrDefault(each => each.Dependency.IsInstalled && UploadsAsItIs(project, each));
        if (names.Count == 0 || tool is null)
            return null;
        return MigrateProblems.PublishesReferences(tool.Workspace.Locate(tool.Dependency), tool.Dependency.Key, names);
    }

    /// <summary>From version 3 on, changesets publishes through Yarn.</summary>
    private static bool UploadsAsItIs(LoadedProject project, Declared declared)
    {
        var (workspace, dependency) = declared;
        var package = project.PackageOf(workspace, dependency);
        return package == ChangesetsTool.Package
            ? !(project.VersionOf(workspace, dependency)?.Parts.Major >= 3)
            : Names.Contains(package);
    }
}
