using Catalogs.Editing;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Set;

internal sealed class SetOptions : InstallingOptions
{
    [Option(Description = "The group to write them to, wherever they would go without it"), HasDefaultValue]
    public string? Catalog { get; init; }

    [Option(Description = "Split a family, drop an alias, patch or variable, or create a group that looks mistyped")]
    public bool Force { get; init; }

    [Argument(Description = "Each as package@range"), HasDefaultValue]
    public string[] Entries { get; init; } = [];
}

internal sealed class SetCommand : Command<SetOptions>
{
    public override Help Help { get; } =
        new(
            "set",
            Topic.Reorganise,
            "Write entries to a group",
            "Creates the group if need be, and under Yarn installs. In a child it writes overrides. It touches "
                + "no manifest.",
            ("Change an entry", "set lodash@^4.17.21"),
            ("Prepare the next major", "set react@^19 react-dom@^19 --catalog=root/next")
        )
        {
            Ending = Ending.Install,
        };

    protected override Outcome<Response> Run(Session session, SetOptions options)
    {
        var project = session.LoadForEditing(loader => loader.ProjectWithUses(), mayPin: true);
        if (project.IsRefused)
            return project.Refusal;

        var planned = SetEntries.Plan(project.Value, options);
        if (planned.IsRefused)
            return planned.Refusal;
        var typed = string.IsNullOrEmpty(options.Catalog) || options.Force ? [] : planned.Value.CreatedGroups;
        var typos = GroupTypos.Among(typed, project.Value.Store.Catalogs);
        if (session.Confirm($"Create the group '{options.Catalog}'?", typos) is { } declined)
            return declined;

        return session.Commit(Regrouping.Finish(project.Value, planned.Value, session.Resolves), SetView.Render);
    }
}
