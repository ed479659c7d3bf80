using Catalogs.Editing;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Use;

internal sealed class UseOptions : InstallingOptions
{
    [Option(Description = "A pattern of names or paths, instead of the current workspace"), HasDefaultValue]
    public string[] Workspaces { get; init; } = [];

    [Argument(Description = "The group to use")]
    public string Group { get; init; } = "";

    [Argument(Description = "Names or globs"), HasDefaultValue]
    public string[] Packages { get; init; } = [];
}

internal sealed class UseCommand : Command<UseOptions>
{
    public override Help Help { get; } =
        new(
            "use",
            Topic.Reorganise,
            "Point references at a group",
            "Takes the packages that you name, with their families, or else every reference that the group can "
                + "serve. Under Yarn it installs.",
            ("Let one workspace go first", "use root/next --workspaces=apps/docs"),
            ("Take one package back", "use root react")
        )
        {
            Ending = Ending.Install,
        };

    protected override Outcome<Response> Run(Session session, UseOptions options)
    {
        var project = session.LoadForEditing(loader => loader.WholeProject(), mayPin: true);
        if (project.IsRefused)
            return project.Refusal;

        var planned = UseGroup.Plan(project.Value, options);
        if (planned.IsRefused)
            return planned.Refusal;
        return session.Commit(Regrouping.Finish(project.Value, planned.Value, session.Resolves), UseView.Render);
    }
}
