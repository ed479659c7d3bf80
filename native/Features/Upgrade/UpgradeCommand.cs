using Catalogs.Features.Updating;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Upgrade;

internal sealed record UpgradeOptions : InstallingOptions
{
    [Option(Description = "Only the entries that this group defines"), HasDefaultValue]
    public string? Catalog { get; init; }

    [Option(Description = "The largest step: none, patch, minor (the default) or major"), HasDefaultValue]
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
            "Raise entries and literals to the versions that fit, and install",
            "Stops at minors, follows the `updates` and `skip` of `catalogs.yml`, and keeps each range's form. It "
                + "holds a version that would break a peer range or bring in a risk.",
            ("Take every patch and minor", "upgrade"),
            ("Raise all but some", "upgrade '!typescript' '!@types/*'"),
            ("Take the majors of one group too", "upgrade --catalog=stable --allow=major")
        )
        {
            Availability = Availability.UnderYarn,
            Ending = Ending.Install,
        };

    protected override Outcome<Response> Run(Session session, UpgradeOptions options)
    {
        var project = session.LoadForEditing(loader => loader.ProjectWithUses(), mayPin: true);
        if (project.IsRefused)
            return project.Refusal;
        var (store, yarn) = (project.Value.Store, session.RequiredYarn);
        var selection = new Filter(options.Packages, options.Catalog, options.Allow).Select(project.Value, Bump.Minor);
        if (selection.IsRefused)
            return selection.Refusal;

        var facts = Facts.Fetch(project.Value, selection.Value.Goal, yarn);
        var steps = new UpdateSteps(session, facts, plan => Update.Of(store, plan), UpgradeProblems.NothingUpgraded());
        var edits = steps.Settle();
        if (edits.IsRefused)
            return edits.Refusal;

        var result = Upgrade.Of(edits.Value, facts, selection.Value, options);
        if (result.Staging is not null)
            result = Update.ForInstall(store, result, yarn.Manifests(), []);
        return session.Commit<UpdateResult>(result, Upgrade.Render);
    }
}
