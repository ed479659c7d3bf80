using Catalogs.Branching;
using Catalogs.Features.Branches;
using Catalogs.Features.PullRequests;
using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Audit;

internal sealed class AuditOptions : UpdatingOptions
{
    [Option(Description = "The mildest that counts: info, low, moderate, high or critical"), HasDefaultValue]
    public string? Severity { get; init; }

    [Option(Description = "Make the fixes, and install")]
    public bool Fix { get; init; }

    [Option(Description = "The largest step: patch, minor (the default) or major"), HasDefaultValue]
    public string? Allow { get; init; }

    public Bump Level() => Levels.Parse(Allow ?? "minor")!.Value;

    public override Diagnostic? Misuse() =>
        (
            !Fix && (Verify is not null || Branches)
                ? CommandProblems.Usage($"{(Branches ? "--branches" : "--verify")} is about the fixes. Add --fix.")
                : null
        )
        ?? OneOf("--allow", Allow?.ToLowerInvariant(), "none", "patch", "minor", "major")
        ?? OneOf("--severity", Severity?.ToLowerInvariant(), [.. Advisory.Severities])
        ?? base.Misuse();
}

internal sealed class AuditCommand : Command<AuditOptions>
{
    private const string Security = $"{OwnBranches.Prefix}security";

    public override Help Help { get; } =
        new(
            "audit",
            Topic.Upgrade,
            "Show vulnerable versions, and fix them",
            "Covers all of `yarn.lock`. A fix takes the lowest safe version, in the lockfile alone or by "
                + "raising the range that pins it.",
            ("Fail on the worst", "audit --severity=high"),
            ("Fix all that needs no new major", "audit --fix"),
            ("Put the fixes that pass the tests on a branch", "audit --fix --verify --branches")
        )
        {
            Availability = Availability.UnderYarn,
            Ending = Ending.Install,
        };

    protected override Outcome<Response> Run(Session session, AuditOptions options)
    {
        if (options.Branches)
            return OnBranch(session, options);
        // It names the lines of catalogs.yml for what Yarn has installed from the rc.
        var project = options.Fix
            ? session.LoadForEditing(loader => loader.ProjectWithUses(), atOnce: options.Verify is not null)
            : session.LoadUpToDate(loader => loader.ProjectWithUses());
        var planned = project.IsRefused ? project.Refusal : Plan(session, project.Value, options);
        var result = planned.IsRefused ? planned.Refusal : Finish(session, planned.Value, options);
        if (result.IsRefused)
            return result.Refusal;

        var notes = AdvisoryNotes.Of(result.Value, AdvisoryNote.Read(session.Folder), NoteFile.Now);
        session.Leave(NoteFile.Of(session.Folder, AdvisoryNote.Kind, notes.Select(note => note.ToRow())));
        return session.Show(result, (shown, report) => AuditView.Render(shown, planned.Value!.Steps?.Facts, report));
    }

    private static Outcome<AuditResult> Finish(Session session, Planned planned, AuditOptions options)
    {
        var (audit, steps, update) = planned;
        if (!options.Fix || update is null)
            return audit.After(update);
        if (options.Verify is null || update.Moves.Count == 0)
            return session.Save(
                audit.After(Update.ForInstall(steps!.Facts.Store, update, session.RequiredYarn.Manifests(), []))
            );

        var verified = audit.After(update).Refusal ?? VerifySteps.InPlace(session, steps!, update, options);
        return verified.IsRefused ? verified.Refusal : audit.After(verified.Value.Update, verified.Value);
    }

    /// <summary>It shows the audit, and exits, as it would be on that branch.</summary>
    private static Outcome<Response> OnBranch(Session session, AuditOptions options)
    {
        var branches = BranchSteps.Open(session, options);
        var planned = branches.IsRefused ? branches.Refusal : Plan(session, branches.Value.Project, options);
        if ((planned.Refusal ?? planned.Value!.Audit.After(planned.Value.Update).Refusal) is { } refusal)
            return refusal;

        var (audit, steps, _) = planned.Value!;
        var made = branches.Value!.Make(steps is null ? [] : [new Proposal(Security, steps, [], Describe)], name =>
            name == Security && options is { Packages: [], Severity: null }
        );
        if (made.IsRefused)
            return made.Refusal;
        var branch = made.Value.Branches.Find(each => each.Update is not null || each.State == BranchState.Failed);
        var result = audit.After(branch is null ? planned.Value.Update : branch.Update, branch?.Verification);
        return result.IsRefused
            ? result.Refusal
            : session.Show(made, (shown, report) => AuditView.Render(result.Value, shown, report));

        Description Describe(UpdateResult update, Verification? verification) =>
            AuditPullRequest.Of(Workbench.Require(audit.After(update, verification)), steps!.Facts);
    }

    private static Outcome<Planned> Plan(Session session, LoadedProject project, AuditOptions options)
    {
        var audit = Audit.Of(project, options, session.RequiredYarn);
        if (audit.IsRefused)
            return audit.Refusal;
        var (goal, safe, store) = (audit.Value.Goal, audit.Value.Safe, project.Store);
        if (audit.Value.IsClean || safe.Advisories.Failure is not null)
            return new Planned(audit.Value, null, null);

        var facts = Facts.Fetch(project, goal.For(store, options.Level()), session.RequiredYarn, safe.Registries);
        while (true)
        {
            var steps = new UpdateSteps(
                session,
                facts,
                plan => Update.Of(store, plan),
                UpgradeProblems.NothingUpdated()
            )
            {
                Advisories = safe.Advisories,
                LocksFor = goal.LocksFor,
                Judge = goal.Against,
            };
            var settled = steps.Settle();
            if (settled.IsRefused)
                return settled.Refusal;
            if (!goal.Relent(settled.Value.Plan))
                return new Planned(audit.Value, steps, settled.Value);
        }
    }

    /// <param name="Steps">Null, as the update is, if there is nothing to fix.</param>
    private sealed record Planned(Audit Audit, UpdateSteps? Steps, UpdateResult? Update);
}
