using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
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

    /// <summary>
    /// The ranges that <c>yarn dedupe</c> would move afterwards, each with the version that it would take.
    /// </summary>
    public IReadOnlyList<LockedRange> Duplicates { get; init; } = [];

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

    /// <summary>Has Yarn resolve the result, and holds it to the versions that were planned.</summary>
    /// <param name="atInstall">What the install has to say besides its findings.</param>
    public static Outcome<UpdateResult> Install(
        CatalogStore store,
        UpdateResult result,
        YarnsMemory memory,
        IEnumerable<Diagnostic> atInstall,
        IYarn yarn
    )
    {
        var after = CatalogSet.Resolve(store.Catalogs.With(result.Plan.Lines), store.Catalogs.Inherits, out _)!;
        var check = new InstallCheck(store, after, memory.ReadWorkspaces(), memory) { IsMending = true };
        result = result with { AtInstall = [.. atInstall, .. check.Describe(check.Findings())] };

        var locked = new LockedRanges(yarn.Resolve(result));
        var strays = result.Locks.Select(StrayOf).OfType<Diagnostic>().ToList();
        return strays.Count > 0 ? new Refusal(strays) : result with { Duplicates = [.. locked.Duplicates()] };

        // A range that the lockfile lacks is one that nothing needed after all.
        Diagnostic? StrayOf(LockedVersion planned) =>
            locked.VersionOf(planned.Package, planned.Range) is { } resolved
            && resolved != VersionNumber.Parse(planned.Version)
                ? EditProblems.NotAsPlanned(planned.Package, planned.Range, planned.Version, resolved.Text)
                : null;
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
}
