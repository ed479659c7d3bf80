using Catalogs.Features.Branches;
using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Upgrade;

internal sealed class UpgradeOptions : UpdatingOptions
{
    [Option(Description = "Only the entries that this group defines"), HasDefaultValue]
    public string? Catalog { get; init; }

    [Option(Description = "The largest step: none, patch, minor (the default) or major"), HasDefaultValue]
    public string? Allow { get; init; }
}

internal sealed class UpgradeCommand : Command<UpgradeOptions>
{
    public override Help Help { get; } =
        new(
            "upgrade",
            Topic.Upgrade,
            "Raise entries and literals to the versions that fit, and install",
            "Stops at minors, follows the `updates` and `skip` of `catalogs.yml`, and keeps each range's form. It "
                + "holds a version that would break a peer range or bring in a risk.",
            ("Take every patch and minor", "upgrade"),
            ("Take the majors too, and keep what passes the tests", "upgrade --allow=major --verify"),
            ("Make the branches for pull requests", "upgrade --allow=major --verify --branches"),
            ("Raise all but some", "upgrade '!typescript' '!@types/*'"),
            ("Take the majors of one group too", "upgrade --catalog=stable --allow=major")
        )
        {
            Availability = Availability.UnderYarn,
            Ending = Ending.Install,
        };

    protected override Outcome<Response> Run(Session session, UpgradeOptions options)
    {
        if (options.Branches)
            return OnBranches(session, options);
        var project = session.LoadForEditing(
            loader => loader.ProjectWithUses(),
            mayPin: true,
            atOnce: options.Verify is not null
        );
        var planned = project.IsRefused ? project.Refusal : Plan(session, project.Value, options);
        if (planned.IsRefused)
            return planned.Refusal;

        var (steps, selection, result) = planned.Value;
        if (options.Verify is null || result.Moves.Count == 0)
        {
            if (result.Staging is not null)
                result = Update.ForInstall(steps.Facts.Store, result, session.RequiredYarn.Manifests(), []);
            return session.Commit<UpdateResult>(result, (saved, report) =>
                UpgradeView.Render(saved, null, steps.Facts, options, report)
            );
        }

        var verified = VerifySteps.InPlace(session, steps, result, options);
        if (verified.IsRefused)
            return verified.Refusal;
        var kept =
            verified.Value.Culprits.Count == 0
                ? result
                : Upgrade.Of(verified.Value.Update, steps.Facts, selection, options) with
                {
                    WaitingMajors = result.WaitingMajors,
                };
        return session.Show<UpdateResult>(kept, (shown, report) =>
            UpgradeView.Render(shown, verified.Value, steps.Facts, options, report)
        );
    }

    private static Outcome<Response> OnBranches(Session session, UpgradeOptions options)
    {
        var branches = BranchSteps.Open(session, options);
        var planned = branches.IsRefused ? branches.Refusal : Plan(session, branches.Value.Project, options);
        if (planned.IsRefused)
            return planned.Refusal;

        var (steps, _, whole) = planned.Value;
        var proposals = UpgradeBranches.For(whole, steps, facts => StepsFor(session, facts));
        var made = branches.Value!.Make(proposals, name => UpgradeBranches.IsInScope(name, steps.Facts.Goal, options));
        return session.Show(made, (result, report) => UpgradeView.Render(whole, result, report));
    }

    private static Outcome<Planned> Plan(Session session, LoadedProject project, UpgradeOptions options)
    {
        var selection = new Filter(options.Packages, options.Catalog, options.Allow).Select(project, Bump.Minor);
        if (selection.IsRefused)
            return selection.Refusal;
        var steps = StepsFor(session, Facts.Fetch(project, selection.Value.Goal, session.RequiredYarn));
        var edits = steps.Settle();
        return edits.IsRefused
            ? edits.Refusal
            : new Planned(steps, selection.Value, Upgrade.Of(edits.Value, steps.Facts, selection.Value, options));
    }

    private static UpdateSteps StepsFor(Session session, Facts facts) =>
        new(session, facts, plan => Update.Of(facts.Store, plan), UpgradeProblems.NothingUpgraded());

    private sealed record Planned(UpdateSteps Steps, Selection Selection, UpdateResult Result);
}
