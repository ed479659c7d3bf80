using Catalogs.Messages;
using Catalogs.Operations.Groups;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Commands;

/// <summary>What <c>set</c>, <c>use</c> and <c>move</c> have in common.</summary>
internal abstract class RegroupingCommand<TRequest> : CommandSteps<LoadedProject, TRequest, RegroupResult>
    where TRequest : class
{
    protected const string ModeHelp = "Taken as under Yarn; this command never installs";

    /// <summary>A script can then run the same line with Yarn and without it.</summary>
    protected Outcome<Call> Calling(TRequest request, Flags flags, string? mode) =>
        mode is null or "update-lockfile" or "skip-build"
            ? Calling(request, flags)
            : CommandProblems.Usage($"There is no mode '{mode}'. Use update-lockfile or skip-build.");

    protected sealed override bool Writes(TRequest request) => true;

    protected sealed override CatalogStore? StoreToSync(LoadedProject project, TRequest request) => project.Store;
}
