using Catalogs.Features.List;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class ListCommand : Command<LoadedProject, ListRequest, ListResult>
{
    public override string Name => "list";

    [Command("list", Description = "Show the groups, their entries and their uses")]
    [Examples("catalogs list", "catalogs list stable")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Argument(Description = "Only this group and its children")] string? group = null
    ) => Calling(new ListRequest(group), new Flags(cwd, json));

    protected override LoadedProject? Load(ProjectLoader loader, ListRequest request) => loader.ProjectWithUses();

    protected override Outcome<ListResult> Decide(LoadedProject project, ListRequest request) =>
        ListGroups.Run(project, request);

    protected override void Render(ListResult result, Report report) => ListView.Render(result, report);
}
