using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Migrate;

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

    /// <summary>Also move literals that differ, where one of their ranges lies within all the others.</summary>
    public bool Unify { get; init; }

    /// <summary>Whether the project has constraints, and the caller can run them.</summary>
    public bool RunsConstraints { get; init; }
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

    /// <summary>The packages whose ranges became one. Null without <c>--unify</c>.</summary>
    public IReadOnlyList<Unification>? Unified { get; init; }

    /// <summary>How many of the ranges that stayed <c>--unify</c> would move.</summary>
    public int Unifiable { get; init; }

    /// <summary>What the project's constraints said before the edits, if they were run.</summary>
    public ConstraintsAnswer? ConstraintsBefore { get; init; }

    /// <summary>What the edits did to them.</summary>
    public IReadOnlyList<Diagnostic> ConstraintWarnings { get; init; } = [];
}

/// <summary>
/// Moves literals into a group and writes references. Only unifying changes what a workspace installs.
/// </summary>
internal static class Migrate
{
    /// <summary>
    /// Has Yarn, if there is one, resolve the plan, and holds it to the versions that were to be locked.
    /// </summary>
    public static Outcome<MigrateResult> Run(LoadedProject project, MigrateRequest request, IYarn? yarn, bool writes)
    {
        var planned = Plan(project, request, canLock: yarn is not null);
        if (!writes || planned.Value is not { Staging: not null } result)
            return planned;
        if (yarn is null)
            return project.ConstraintsFile is { } file
                ? result with
                {
                    ConstraintWarnings = [MigrateProblems.NeedYarn(file)],
                }
                : result;

        var locked = new LockedRanges(yarn.Resolve(result));
        foreach (var (package, range, version, _) in result.Locks)
        {
            if (locked.VersionOf(package, range) is { } resolved && resolved != VersionNumber.Parse(version))
                return EditProblems.NotAsPlanned(package, range, version, resolved.Text);
        }
        return request.RunsConstraints
            ? result with
            {
                ConstraintsBefore = yarn.Constraints(afterSaving: false),
            }
            : result;
    }

    /// <summary>For when the edits are on disk, since a rule may read any file.</summary>
    public static MigrateResult Review(MigrateResult result, IYarn? yarn) =>
        result.ConstraintsBefore switch
        {
            null => result,
            { Failure: { } failure } => result with { ConstraintWarnings = [MigrateProblems.CannotRun(failure)] },
            var before => result with
            {
                ConstraintWarnings = BrokenConstraints.Between(before, yarn!.Constraints(afterSaving: true)),
            },
        };

    private static Outcome<MigrateResult> Plan(LoadedProject project, MigrateRequest request, bool canLock)
    {
        var store = project.Store;

        var group = Arguments.TargetGroup(request.Group);
        if (group.IsRefused)
            return group.Refusal;

        GroupName? named = request.Group is null ? null : group.Value;
        var migration = new Migration(project, request, named) { CanLock = canLock };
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

        var after = migration.Stayed.Count == 0 ? project : planned.Value.AppliedTo(project);
        var unifying = request.Unify
            ? null
            : new Migration(after, request with { Unify = true }, named) { CanLock = canLock };
        var publishing = PublishingTools.Check(project, migration.Rewrites);
        return new MigrateResult(store.Name, migration.Changes, migration.Rewrites, migration.Stayed)
        {
            CreatedGroups = planned.Value.CreatedGroups,
            NeedsExceptions = store.Source is not null && HasFindings(after, migration.Stayed),
            Unified = request.Unify ? migration.Unified : null,
            Unifiable = unifying is null ? 0 : CountSettled(migration.Stayed, unifying),
            Locks = [.. migration.Unified.Select(each => each.Lock).OfType<LockedVersion>()],
            Problems =
                migration.Rewrites.Count == 0 ? [.. project.LockfileWarnings]
                : publishing is null ? []
                : [publishing],
            Edits = planned.Value.Edits,
            Staging = migration.Rewrites.Count > 0 ? planned.Value.Staging : null,
        };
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
