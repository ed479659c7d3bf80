using Catalogs.Features.Why;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class WhyCommand : Command<LoadedProject, WhyRequest, WhyResult>
{
    public override string Name => "why";

    [Command("why", Description = "Show where a package is defined and who uses it")]
    [Examples("catalogs why react")]
    public Outcome<Call> FromCommandLine(
        [Argument(Description = "The package's name")] string package,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = "."
    ) => Calling(new WhyRequest { Packages = [package] }, new Flags(cwd, json));

    protected override LoadedProject? Load(ProjectLoader loader, WhyRequest request) => loader.ProjectWithUses();

    protected override Outcome<WhyResult> Decide(LoadedProject project, WhyRequest request) =>
        Why.Run(project, request);

    protected override void Render(WhyResult result, Report report) => WhyView.Render(result, report);
}
