using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations;

internal sealed record MigrateRequest
{
    /// <summary>Names or globs; when there are none, the packages that workspaces share.</summary>
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }
    public string? Group { get; init; }

    /// <summary>Also move packages that only one workspace uses.</summary>
    public bool All { get; init; }
}

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record MigrateResult(
    string File,
    IReadOnlyList<Change> Changes,
    IReadOnlyList<Rewrite> Rewrites,
    IReadOnlyList<Skipped> Skipped
) : Result
{
    public IReadOnlyList<GroupName> CreatedGroups { get; init; } = [];
}

/// <summary>Moves literals into a group and writes references, without changing what any workspace installs.</summary>
internal static class Migrate
{
    public static Outcome<MigrateResult> Run(LoadedProject project, MigrateRequest request)
    {
        var store = project.Store;
        if (!store.IsUpToDate)
            return store.OutOfDate();
        var group = Arguments.TargetGroup(request.Group);
        if (group.IsRefused)
            return group.Refusal;

        var migration = new Migration(project, request, group.Value);
        var packages = Arguments.Packages(
            request.Packages,
            migration.Packages,
            "a dependency of any workspace that may use references"
        );
        if (packages.IsRefused)
            return packages.Refusal;
        foreach (var package in packages.Value.Order(StringComparer.Ordinal))
            migration.Consider(package);

        var result = new MigrateResult(store.Name, migration.Changes, migration.Rewrites, migration.Skipped);
        if (result.Rewrites.Count == 0)
            return result;

        var catalogs = CatalogEdits.Changing(store, migration.Changes, group.Value);
        if (catalogs.IsRefused)
            return catalogs.Refusal;
        var manifests = ManifestEdits.Plan(result.Rewrites);
        if (manifests.IsRefused)
            return manifests.Refusal;

        return result with
        {
            CreatedGroups = [.. store.Catalogs.Missing(group.Value)],
            // Entries first: no reference is ever written before the entry that it needs.
            Edits = [.. catalogs.Value.Edits, .. manifests.Value],
            Staging = Staging.Of(store.Catalogs, catalogs.Value.Catalogs, result.Rewrites),
        };
    }
}
