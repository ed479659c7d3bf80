using Catalogs.Operations;
using Catalogs.Output;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class PullCommand : Command<CatalogStore, PullRequest, PullResult>
{
    public override string Name => "pull";

    [Command("pull", Description = "Carry edits made in .yarnrc.yml into catalogs.yml")]
    [Examples("catalogs pull", "catalogs pull --check")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = "."
    ) => Calling(new PullRequest(), new Flags(cwd, json, check));

    protected override bool Writes(PullRequest request) => true;

    protected override CatalogStore? Load(ProjectLoader loader, PullRequest request) => loader.CatalogsWithSource();

    protected override Outcome<PullResult> Decide(CatalogStore project, PullRequest request) => Pull.Run(project);

    protected override void Render(PullResult result, Report report) => PullView.Render(result, report);
}
