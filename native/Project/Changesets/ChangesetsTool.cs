using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Project.Changesets;

/// <summary>Changesets as a project uses it.</summary>
/// <param name="IsInPreMode">Whether its next versions are prereleases.</param>
internal sealed record ChangesetsTool(Releasable Releasable, bool IsInPreMode)
{
    public const string Package = "@changesets/cli";

    /// <summary>The first major version of <c>@changesets/config</c> that belongs to changesets 3.</summary>
    private const int SchemaOfVersion3 = 4;

    /// <param name="installed">The version that the project depends on, if that is known.</param>
    public static ChangesetsTool Of(
        ProjectFolder folder,
        ChangesetConfig config,
        VersionNumber? installed,
        List<Workspace> workspaces,
        YarnMatcher? yarn
    )
    {
        var schema = config.Schema.Split("@changesets/config@") is [_, var rest] ? rest.Split('/')[0] : null;
        // If nothing tells, it is taken for version 2.
        var isVersion3 = installed is not null
            ? installed.Parts.Major >= 3
            : VersionNumber.Parse(schema)?.Parts.Major >= SchemaOfVersion3;
        var releasable = new Releasable(workspaces, config, isVersion3, yarn);
        return new ChangesetsTool(releasable, folder.Has(ChangesetFolder.PreState));
    }
}
