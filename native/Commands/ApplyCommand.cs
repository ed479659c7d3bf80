using Catalogs.Features.Apply;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class ApplyCommand : Command<CatalogStore, ApplyRequest, ApplyResult>
{
    public override string Name => "apply";

    [Command("apply", Description = "Write the groups of catalogs.yml to .yarnrc.yml")]
    [Examples("catalogs apply", "catalogs apply --check --cwd path/to/project")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = "."
    ) => Calling(new ApplyRequest(), new Flags(cwd, json, check));

    protected override bool Writes(ApplyRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, ApplyRequest request) =>
        loader.CatalogsWithSource(overMarkers: true);

    protected override Outcome<ApplyResult> Decide(CatalogStore project, ApplyRequest request) => Apply.Run(project);

    protected override void Render(ApplyResult result, Report report) => ApplyView.Render(result, report);
}
