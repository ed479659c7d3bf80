using Catalogs.Features.Prune;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class PruneCommand : Command<LoadedProject, PruneRequest, PruneResult>
{
    public override string Name => "prune";

    [Command("prune", Description = "Remove the entries that nothing uses")]
    [Examples("catalogs prune", "catalogs prune --check", "catalogs prune lodash")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Argument(Description = "Names or globs")] string[]? packages = null
    ) => Calling(new PruneRequest { Packages = packages ?? [] }, new Flags(cwd, json, check));

    protected override bool Writes(PruneRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, PruneRequest request) => loader.ProjectWithEveryUse();

    protected override CatalogStore? StoreToSync(LoadedProject project, PruneRequest request) => project.Store;

    protected override Outcome<PruneResult> Decide(LoadedProject project, PruneRequest request) =>
        Prune.Run(project, request);

    protected override void Render(PruneResult result, Report report) => PruneView.Render(result, report);
}
