using Catalogs.Disk;
using Catalogs.Features.Pull;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class PullCommand : Command<PullingProject, PullRequest, PullResult>
{
    public override string Name => "pull";

    [Command("pull", Description = "Carry edits made in .yarnrc.yml into catalogs.yml")]
    [Examples("catalogs pull", "catalogs pull --check", "catalogs pull --force")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "Take the rc's range where both files changed an entry")] bool force,
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = "."
    ) => Calling(new PullRequest(force), new Flags(cwd, json, check));

    protected override bool Writes(PullRequest request) => true;

    protected override PullingProject? Load(ProjectLoader loader, PullRequest request) =>
        loader.CatalogsWithSource() is { } store
            ? PullingProject.Load(loader.Folder, store, InStepRecord.Read(loader.Folder))
            : null;

    protected override Outcome<PullResult> Decide(PullingProject project, PullRequest request) =>
        Pull.Run(project, request);

    protected override void Render(PullResult result, Report report) => PullView.Render(result, report);
}
