using Catalogs.Disk;
using Catalogs.Features.Merge;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class MergeCommand : Command<MergingProject, MergeRequest, MergeResult>
{
    public override string Name => "merge";

    [Command("merge", Description = "Settle git conflicts in the catalogs, entry by entry")]
    [Examples("catalogs merge")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = "."
    ) => Calling(new MergeRequest(), new Flags(cwd, json));

    protected override bool Writes(MergeRequest request) => true;

    protected override MergingProject? Load(ProjectLoader loader, MergeRequest request) =>
        new MergeLoader(loader.Folder).Load(() => InStepRecord.Read(loader.Folder));

    protected override Outcome<MergeResult> Decide(MergingProject project, MergeRequest request) =>
        MergeFiles.Run(project);

    protected override void Render(MergeResult result, Report report) => MergeView.Render(result, report);
}
