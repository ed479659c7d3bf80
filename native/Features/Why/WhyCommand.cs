using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Why;

internal sealed class WhyOptions : CommandOptions
{
    [Argument(Description = "The package's name")]
    public string Package { get; init; } = "";
}

internal sealed class WhyCommand : Command<WhyOptions>
{
    public override Help Help { get; } =
        new(
            "why",
            Topic.LookAround,
            "Show where a package is defined and who uses it",
            "Shows its range in every group, the line that defines it, and the workspaces that use each range, "
                + "literals included.",
            ("Explain react", "why react")
        );

    protected override Outcome<Response> Run(Session session, WhyOptions options)
    {
        var project = session.Load(loader => loader.ProjectWithUses());
        if (project.IsRefused)
            return project.Refusal;

        return session.Show(Why.Run(project.Value, options.Package), WhyView.Render);
    }
}
