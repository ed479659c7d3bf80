using Catalogs.Editing;
using Catalogs.Features.Set;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;
using Cocona;

namespace Catalogs.Commands;

internal sealed class SetCommand : RegroupingCommand<SetRequest>
{
    public override string Name => "set";

    [Command("set", Description = "Write entries to a group")]
    [Examples("catalogs set lodash@^4.17.21", "catalogs set react@^19 react-dom@^19 --catalog=root/next")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "Create a group whose name looks mistyped")] bool force,
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = ModeHelp)] string? mode = null,
        [Option(Description = "The group to write them to, instead of root")] string? catalog = null,
        [Argument(Description = "Each as package@range")] string[]? entries = null
    ) => Calling(new SetRequest(entries ?? [], catalog, force), new Flags(cwd, json, check), mode);

    protected override LoadedProject? Load(ProjectLoader loader, SetRequest request) => loader.ProjectWithUses();

    protected override Outcome<RegroupResult> Drive(
        LoadedProject project,
        SetRequest request,
        IYarn? yarn,
        bool writes
    ) => SetEntries.Run(project, request, yarn, writes);

    protected override void Render(RegroupResult result, Report report) => RegroupView.RenderSet(result, report);
}
