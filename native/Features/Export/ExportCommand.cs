using Catalogs.Project;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Export;

internal sealed class ExportOptions : CheckableOptions
{
    [Option(Description = "The file to write, instead of standard output"), HasDefaultValue]
    public string? Out { get; init; }

    [Option(Description = "Add the public workspaces at their versions")]
    public bool Workspaces { get; init; }
}

internal sealed class ExportCommand : Command<ExportOptions>
{
    public override Help Help { get; } =
        new(
            "export",
            Topic.Share,
            "Write a catalogs.yml for other projects to import",
            "It has the groups and families, with the imports folded in.",
            ("Print it", "export"),
            ("Prepare a package", "export --workspaces --out=dist/catalogs.yml")
        )
        {
            Ending = Ending.Print,
        };

    protected override Outcome<Response> Run(Session session, ExportOptions options)
    {
        if (options.Out is not null)
            session.Lock();
        var project = session.Load(loader => ExportingProject.Load(loader, options.Out, options.Workspaces));
        if (project.IsRefused)
            return project.Refusal;

        var result = Export.Run(project.Value, options);
        return options.Out is null
            ? session.Show(result, ExportView.Render)
            : session.Commit(result, ExportView.Render);
    }
}
