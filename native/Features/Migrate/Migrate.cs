using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Migrate;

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

    /// <inheritdoc cref="Migration.NeedsOneRange"/>
    public bool NeedsOneRange { get; init; }

    /// <summary>The packages whose ranges became one. Null without <c>--unify</c>.</summary>
    public IReadOnlyList<Unification>? Unified { get; init; }

    /// <summary>How many of the ranges that stayed <c>--unify</c> would move.</summary>
    public int Unifiable { get; init; }
}

/// <summary>
/// Moves literals into a group and writes references. Only unifying changes what a workspace installs.
/// </summary>
internal static class Migrate
{
    /// <param name="leftOut">The packages that must not move, each with the reason.</param>
    public static Outcome<MigrateResult> Plan(
        LoadedProject project,
        MigrateOptions options,
        bool canLock,
        IReadOnlyDictionary<string, string> leftOut
    )
    {
        var store = project.Store;

        var group = Arguments.TargetGroup(options.Catalog);
        if (group.IsRefused)
            return group.Refusal;

        GroupName? named = options.Catalog is null ? null : group.Value;
        var tool = PublishingTools.In(store, project.Workspaces);
        var migration = Migrating(project, options.Unify);
        var packages = Arguments.Packages(
            options.Packages,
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

        if (tool is not null && options is { Force: true, Packages: [_, ..] })
        {
            // One published reference shows that the project publishes through Yarn, so every literal then counts.
            var errors = NewErrors.Between(project, planned.Value.AppliedTo(project)).Findings;
            var others = errors
                .Where(each => each.IsAboutLiteral)
                .Select(each => each.Dependency.Key)
                .Except(packages.Value)
                .ToList();
            if (others.Count > 0)
                return MigrateProblems.MustMoveTogether(options, others);
        }

        var after = migration.Stayed.Count == 0 ? project : planned.Value.AppliedTo(project);
        var unifying = options.Unify ? null : Migrating(after, unifies: true);
        return new MigrateResult(store.Name, migration.Changes, migration.Rewrites, migration.Stayed)
        {
            CreatedGroups = planned.Value.CreatedGroups,
            NeedsExceptions = store.Source is not null && HasFindings(after, migration.Stayed),
            NeedsOneRange = migration.NeedsOneRange,
            Unified = options.Unify ? migration.Unified : null,
            Unifiable = unifying is null ? 0 : CountSettled(migration.Stayed, unifying),
            Locks = [.. migration.Unified.Select(each => each.Lock).OfType<LockedVersion>()],
            Problems =
            [
                .. migration.Rewrites.Count == 0 ? project.LockfileWarnings : [],
                .. Publishing(tool, migration),
            ],
            Edits = planned.Value.Edits,
            Staging = migration.Rewrites.Count > 0 ? planned.Value.Staging : null,
        };

        Migration Migrating(LoadedProject loaded, bool unifies) =>
            new(loaded, options, named)
            {
                Unifies = unifies,
                CanLock = canLock,
                LeftOut = leftOut,
                PublishesThroughNpm = tool is not null && !options.Force,
            };
    }

    private static IEnumerable<Diagnostic> Publishing(Declared? tool, Migration migration)
    {
        if (tool is null)
            yield break;
        if (migration.Published.Count > 0)
            yield return MigrateProblems.PublishedStay(tool, migration.Published);
        var forced = migration.Rewrites.FindAll(each => each.Workspace.Publishes(each.Dependency.Field));
        if (forced.Count > 0)
            yield return MigrateProblems.PublishesReferences(tool, forced);
    }

    private static int CountSettled(List<Skipped> stayed, Migration unifying)
    {
        var differing = stayed.FindAll(skipped => skipped.DiffersFromEntry);
        foreach (var package in differing.Select(skipped => skipped.Package).Distinct())
            unifying.Consider(package);
        var moved = unifying.Rewrites.ToLookup(rewrite => rewrite.Dependency.Key, rewrite => rewrite.Dependency.Range);
        return differing.Count(skipped => moved[skipped.Package].Contains(skipped.Range));
    }

    private static bool HasFindings(LoadedProject project, List<Skipped> skipped)
    {
        var packages = skipped.Select(each => each.Package).ToHashSet();
        return packages.Count > 0
            && Validation
                .FindingsIn(project)
                .Exists(finding => finding.IsAboutLiteral && packages.Contains(finding.Dependency.Key));
    }
}
