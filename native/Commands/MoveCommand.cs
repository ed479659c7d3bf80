using Catalogs.Editing;
using Catalogs.Features.Move;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;
using Cocona;

namespace Catalogs.Commands;

internal sealed class MoveCommand : RegroupingCommand<MoveRequest>
{
    public override string Name => "move";

    [Command("move", Description = "Move entries or a whole group, with their references")]
    [Examples("catalogs move vite --from=root --to=build", "catalogs move --from=root/next --to=root --force")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "The group that has them")] string from,
        [Option(Description = "The group that gets them")] string to,
        [Option(Description = "Let the moved entries win where ranges change")] bool force,
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = ModeHelp)] string? mode = null,
        [Argument(Description = "Names or globs; without any, the whole group")] string[]? packages = null
    ) => Calling(new MoveRequest(from, to, force) { Packages = packages ?? [] }, new Flags(cwd, json, check), mode);

    protected override LoadedProject? Load(ProjectLoader loader, MoveRequest request) => loader.ProjectWithEveryUse();

    protected override Outcome<RegroupResult> Drive(
        LoadedProject project,
        MoveRequest request,
        IYarn? yarn,
        bool writes
    ) => MoveEntries.Run(project, request, yarn, writes);

    protected override void Render(RegroupResult result, Report report) => RegroupView.RenderMove(result, report);
}
