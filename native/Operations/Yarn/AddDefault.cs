using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record AddDefaultRequest : YarnsMemory
{
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }
    public PeerMode Peer { get; init; }
}

internal sealed record AddDefaultResult : Result;

/// <summary>
/// Gives the packages that Yarn's own <c>add</c> has added their default groups, and judges nothing. The shim asks for
/// <see cref="Add"/> instead; protocol 1 keeps this for other callers.
/// </summary>
internal static class AddDefault
{
    public static Outcome<AddDefaultResult> Run(LoadedWorkspace loaded, AddDefaultRequest request)
    {
        var catalogs = loaded.Store.Catalogs;
        var flags = new AddFlags(Group: null, NoCatalog: false, request.Peer, Modifier: null);
        var choice = new AddChoice(loaded.Store.Policy.For(loaded.Current, catalogs), Target: null, flags);
        var plan = AddPlan.For(choice, request.Packages, request.ReadWorkspaces());
        if (plan.IsRefused)
            return plan.Refusal;
        return new AddDefaultResult { Staging = Staging.Of(catalogs, catalogs, plan.Value.Rewrites) };
    }
}
