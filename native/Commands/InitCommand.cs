using Catalogs.Features.Init;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class InitCommand : Command<ForeignCatalogs, InitRequest, InitResult>
{
    public override string Name => "init";

    [Command("init", Description = "Create catalogs.yml from Yarn's, pnpm's or Bun's catalogs")]
    [Examples("catalogs init")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = "."
    ) => Calling(new InitRequest(), new Flags(cwd, json, check));

    protected override bool Writes(InitRequest request) => true;

    protected override ForeignCatalogs? Load(ProjectLoader loader, InitRequest request) => loader.ForeignCatalogs();

    protected override Outcome<InitResult> Decide(ForeignCatalogs project, InitRequest request) =>
        Initialise.Run(project);

    protected override void Render(InitResult result, Report report) => InitView.Render(result, report);
}
