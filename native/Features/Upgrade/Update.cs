using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Upgrade;

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record UpdateResult(string File, Plan Plan) : Result
{
    /// <summary>What Yarn's own part of the command did to the manifests.</summary>
    public IReadOnlyList<Rewrite> Literals { get; init; } = [];

    /// <summary>Those that it takes less far than Yarn would.</summary>
    public IReadOnlyList<Skipped> HeldLiterals { get; init; } = [];

    public List<Verdict> Moves => Plan.Verdicts.FindAll(verdict => verdict.Moves);
}

/// <summary>
/// The way from a plan to an install, which <c>upgrade</c>, <c>up</c> and the picks of a screen share.
/// </summary>
internal static class Update
{
    public static Outcome<UpdateResult> Of(CatalogStore store, Plan plan)
    {
        var planned = ProjectEdits.Giving(store, store.Catalogs.With(plan.Lines), []);
        if (planned.IsRefused)
            return planned.Refusal;
        var notices = plan.Verdicts.Where(verdict => verdict.Hold is { IsNotice: true }).Select(NoticeOf);
        return new UpdateResult(store.Name, plan)
        {
            Problems = [.. notices.Concat(plan.Warnings).Concat(planned.Value.Warnings).Distinct()],
            Edits = planned.Value.Edits,
            Staging = planned.Value.Staging,
            Locks = plan.Locks,
        };
    }

    /// <summary>A command that edits does all that it was asked, or nothing.</summary>
    public static Refusal Refuse(Plan plan, Diagnostic closing) =>
        new([
            .. plan.Failures.Select(failure => failure with { Severity = Severity.Error }),
            .. plan.Failures.Exists(failure => !failure.IsError) ? [closing] : Array.Empty<Diagnostic>(),
        ]);

    /// <summary>The result with what the validation step of its install will say.</summary>
    /// <param name="atInstall">What that has to say besides its findings.</param>
    public static UpdateResult ForInstall(
        CatalogStore store,
        UpdateResult result,
        YarnsMemory memory,
        IEnumerable<Diagnostic> atInstall
    )
    {
        var after = CatalogSet.Resolve(store.Catalogs.With(result.Plan.Lines), store.Catalogs.Inherits, out _)!;
        var check = new InstallCheck(store, after, result.Staging!.AppliedTo(memory.ReadWorkspaces()), memory)
        {
            IsMending = true,
        };
        return result with { AtInstall = [.. atInstall, .. check.Describe(check.Findings())] };
    }

    private static Diagnostic NoticeOf(Verdict verdict) =>
        UpgradeProblems.EntryLeft(
            verdict.Entry.Location,
            verdict.Entry.Package,
            verdict.Landing.Range,
            verdict.Hold!.Detail!
        );

    /// <summary>The dependencies that are another range in Yarn's memory than on disk.</summary>
    public static List<Rewrite> ChangedIn(LoadedProject project, YarnsMemory memory)
    {
        var onDisk = project.Workspaces.ToDictionary(workspace => workspace.Path);
        List<Rewrite> changed = [];
        foreach (var edited in memory.ReadWorkspaces().Where(each => onDisk.ContainsKey(each.Path)))
        {
            var workspace = onDisk[edited.Path];
            var before = workspace.Dependencies.ToLookup(each => each.Key);
            foreach (var dependency in edited.Dependencies.Where(each => each.IsInstalled))
            {
                if (
                    before[dependency.Key].FirstOrDefault(each => each.Field == dependency.Field) is { } old
                    && old.Range != dependency.Range
                )
                    changed.Add(new Rewrite(workspace, old, dependency.Range));
            }
        }
        return changed;
    }

    /// <summary>For an update that Yarn's own command has started, by changing literals in its memory.</summary>
    public static Outcome<UpdateResult> Beside(
        CatalogStore store,
        Plan plan,
        YarnsMemory memory,
        IReadOnlyList<Rewrite> literals,
        Consent consent
    )
    {
        var planned = Of(store, plan);
        if (planned.IsRefused)
            return planned;
        var chosen = plan
            .Verdicts.Where(verdict => verdict.Member.Lockstep.IsChosen)
            .ToLookup(verdict => verdict.Entry.Package);
        return planned.Value with
        {
            Literals = literals,
            InMemory = memory.ReadWorkspaces(),
            Consent = consent with
            {
                Updates = (group, package) =>
                    group is not { } name
                    || chosen[package].Any(verdict => verdict.Member.Lockstep.Groups.Contains(name)),
            },
        };
    }
}
