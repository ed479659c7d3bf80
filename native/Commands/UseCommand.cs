using Catalogs.Editing;
using Catalogs.Features.Use;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;
using Cocona;

namespace Catalogs.Commands;

internal sealed class UseCommand : RegroupingCommand<UseRequest>
{
    public override string Name => "use";

    [Command("use", Description = "Point references at a group")]
    [Examples("catalogs use root/next --workspaces=apps/docs", "catalogs use root react")]
    public Outcome<Call> FromCommandLine(
        [Argument(Description = "The group to use")] string group,
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = ModeHelp)] string? mode = null,
        [Option(Description = "A pattern of names or paths, instead of the current workspace")]
            string[]? workspaces = null,
        [Argument(Description = "Names or globs")] string[]? packages = null
    ) =>
        Calling(
            new UseRequest(group) { Packages = packages ?? [], Workspaces = workspaces ?? [] },
            new Flags(cwd, json, check),
            mode
        );

    protected override LoadedProject? Load(ProjectLoader loader, UseRequest request) => loader.WholeProject();

    protected override Outcome<RegroupResult> Drive(
        LoadedProject project,
        UseRequest request,
        IYarn? yarn,
        bool writes
    ) => UseGroup.Run(project, request, yarn, writes);

    protected override void Render(RegroupResult result, Report report) => RegroupView.RenderUse(result, report);
}
