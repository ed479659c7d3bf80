using Catalogs.Editing;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

/// <summary>What <c>set</c>, <c>use</c> and <c>move</c> have in common.</summary>
internal abstract class RegroupingCommand<TRequest> : CommandSteps<LoadedProject, TRequest, RegroupResult>
    where TRequest : class
{
    protected const string ModeHelp = Flags.ModeHelp;

    protected Outcome<Call> Calling(TRequest request, Flags flags, string? mode) =>
        Flags.CheckMode(mode) is { } problem ? problem : Calling(request, flags);

    protected sealed override bool Writes(TRequest request) => true;

    protected sealed override bool MayPin(TRequest request) => true;

    protected sealed override CatalogStore? StoreToSync(LoadedProject project, TRequest request) => project.Store;

    protected sealed override CatalogStore? StoreAfter(RegroupResult result) => result.After.Store;
}
