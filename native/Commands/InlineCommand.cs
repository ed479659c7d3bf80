using Catalogs.Features.Inline;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class InlineCommand : Command<LoadedProject, InlineRequest, InlineResult>
{
    public override string Name => "inline";

    [Command("inline", Description = "Replace references with their ranges")]
    [Examples("catalogs inline", "catalogs inline react")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Argument(Description = "Names or globs")] string[]? packages = null
    ) => Calling(new InlineRequest { Packages = packages ?? [] }, new Flags(cwd, json));

    protected override bool Writes(InlineRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, InlineRequest request) =>
        loader.WithLockfile(loader.ProjectWithEveryUse());

    protected override CatalogStore? StoreToSync(LoadedProject project, InlineRequest request) => project.Store;

    protected override Outcome<InlineResult> Decide(LoadedProject project, InlineRequest request) =>
        Inline.Run(project, request);

    protected override void Render(InlineResult result, Report report) => InlineView.Render(result, report);
}
