using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.List;

internal sealed class ListOptions : CommandOptions
{
    [Argument(Description = "Only this group and its children"), HasDefaultValue]
    public string? Group { get; init; }
}

internal sealed class ListCommand : Command<ListOptions>
{
    public override Help Help { get; } =
        new(
            "list",
            Topic.LookAround,
            "Show the groups, their entries and their uses",
            "Shows the tree of groups. Each entry has its range, the number of workspaces that use it, and the "
                + "group that it comes from.",
            ("Show every group", "list"),
            ("Show one group and its children", "list stable")
        );

    protected override Outcome<Response> Run(Session session, ListOptions options)
    {
        var project = session.Load(loader => loader.ProjectWithUses());
        if (project.IsRefused)
            return project.Refusal;

        return session.Show(ListGroups.Run(project.Value, options), ListView.Render);
    }
}
