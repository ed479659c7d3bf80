using Catalogs.Operations.Host;
using Catalogs.Operations.Imports;
using Catalogs.Operations.Updates;
using Catalogs.Output;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

internal sealed class OutdatedCommand : AskingCommand<LoadedProject, OutdatedRequest, OutdatedResult>
{
    public override string Name => "run-outdated";

    protected override LoadedProject? Load(ProjectLoader loader, OutdatedRequest request) =>
        loader.WithChangedSources(loader.ProjectWithUses());

    protected override Outcome<OutdatedResult> Run(LoadedProject project, OutdatedRequest request, IHost host)
    {
        var entries = Outdated.Run(project, request, host);
        return entries.IsRefused
            ? entries
            : OutdatedSources.AddTo(entries.Value, project, request.Filter ?? EntryFilter.None, host);
    }

    protected override void Render(OutdatedResult result, Report report) => OutdatedView.Render(result, report);
}
