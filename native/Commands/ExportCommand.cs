using Catalogs.Features.Export;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class ExportCommand : Command<ExportingProject, ExportRequest, ExportResult>
{
    public override string Name => "export";

    [Command("export", Description = "Write a catalogs.yml for other projects to import")]
    [Examples("catalogs export", "catalogs export --workspaces --out=packages/versions/catalogs.yml")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "Add the public workspaces at their versions")] bool workspaces,
        [Option(Description = "With --out, write nothing; exit 1 if the file is out of date")] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = "The file to write, instead of standard output")] string? @out = null
    ) => Calling(new ExportRequest(@out, workspaces), new Flags(cwd, json, check));

    protected override bool Writes(ExportRequest request) => request.Out is not null;

    protected override ExportingProject? Load(ProjectLoader loader, ExportRequest request) =>
        ExportingProject.Load(loader, request.Out, request.Workspaces);

    protected override Outcome<ExportResult> Decide(ExportingProject project, ExportRequest request) =>
        Export.Run(project, request);

    protected override void Render(ExportResult result, Report report) => ExportView.Render(result, report);
}
