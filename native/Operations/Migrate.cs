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

    /// <summary>
    /// Whether validation will object to a range that stayed, so that an exception is a way to keep it.
    /// </summary>
    public bool NeedsExceptions { get; init; }
}

/// <summary>Moves literals into a group and writes references, without changing what any workspace installs.</summary>
internal static class Migrate
{
    public static Outcome<MigrateResult> Run(LoadedProject project, MigrateRequest request)
    {
        var store = project.Store;

        var group = Arguments.TargetGroup(request.Group);
        if (group.IsRefused)
            return group.Refusal;

        var migration = new Migration(project, request, request.Group is null ? null : group.Value);
        var packages = Arguments.Packages(
            request.Packages,
            migration.Packages,
            "a dependency of any workspace that may use references"
        );
        if (packages.IsRefused)
            return packages.Refusal;
        foreach (var package in packages.Value.Order(StringComparer.Ordinal))
            migration.Consider(package);

        var planned = ProjectEdits.Changing(store, migration.Changes, migration.Rewrites);
        if (planned.IsRefused)
            return planned.Refusal;

        var publishing = PublishingTools.Check(project, migration.Rewrites);
        return new MigrateResult(store.Name, migration.Changes, migration.Rewrites, migration.Stayed)
        {
            CreatedGroups = planned.Value.CreatedGroups,
            NeedsExceptions =
                store.Source is not null && HasFindings(planned.Value.AppliedTo(project), migration.Stayed),
            Problems =
                migration.Rewrites.Count == 0 ? [.. project.LockfileWarnings]
                : publishing is null ? []
                : [publishing],
            Edits = planned.Value.Edits,
            Staging = migration.Rewrites.Count > 0 ? planned.Value.Staging : null,
        };
    }

    private static bool HasFindings(LoadedProject project, List<Skipped> skipped)
    {
        var packages = skipped.Select(each => each.Package).ToHashSet();
        return packages.Count > 0
            && Validate
                .Check(project)
                .Exists(finding => finding.IsAboutUsage && packages.Contains(finding.Dependency.Key));
    }
}
