using Catalogs.Planning;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Upgrade;

internal sealed record UpgradeOptions : InstallingOptions
{
    [Option(Description = "Only the entries that this group defines"), HasDefaultValue]
    public string? Catalog { get; init; }

    [Option(Description = "The largest step: none, patch, minor or major"), HasDefaultValue]
    public string? Allow { get; init; }

    [Argument(Description = "Names or globs, or with ! those to leave out"), HasDefaultValue]
    public string[] Packages { get; init; } = [];
}

internal sealed class UpgradeCommand : Command<UpgradeOptions>
{
    public override Help Help { get; } =
        new(
            "upgrade",
            Topic.Upgrade,
            "Raise entries as far as the policy allows, and install",
            "Follows the `updates` list of `catalogs.yml`. It touches entries only, used or not, and keeps "
                + "their form.",
            ("Raise everything", "upgrade"),
            ("Raise all but some", "upgrade '!typescript' '!@types/*'"),
            ("Take no major update in one group", "upgrade --catalog=stable --allow=minor")
        )
        {
            Availability = Availability.UnderYarn,
            Ending = Ending.InstallLikeUp,
        };

    protected override Outcome<Response> Run(Session session, UpgradeOptions options)
    {
        var project = session.LoadForEditing(loader => loader.ProjectWithUses(), mayPin: true);
        if (project.IsRefused)
            return project.Refusal;
        var (store, yarn) = (project.Value.Store, session.RequiredYarn);
        var selection = new EntryFilter(options.Packages, options.Catalog, options.Allow).Select(store);
        if (selection.IsRefused)
            return selection.Refusal;

        var facts = Facts.Fetch(project.Value, selection.Value.ToGoal(store), yarn);
        var (plan, edits) = UpdateSteps.Plan(session, facts, plan => Update.Of(store, plan));
        if (plan.Failures.Count > 0)
            return Update.Refuse(plan, UpgradeProblems.NothingUpgraded());
        if (edits.IsRefused)
            return edits.Refusal;

        var result = Upgrade.Of(edits.Value, selection.Value, options);
        if (result.Staging is not null)
            result = Update.ForInstall(store, result, yarn.Manifests(), []);
        return session.Commit<UpdateResult>(result, UpdateView.RenderUpgrade);
    }
}
