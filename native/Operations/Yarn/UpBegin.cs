using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record UpBeginRequest
{
    /// <summary>The positional arguments, as typed.</summary>
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }

    /// <summary>The value of <c>--catalog=</c>.</summary>
    public string? Group { get; init; }
    public BareFlag? BareCatalog { get; init; }
}

internal sealed record UpBeginResult(CatalogFlag Flag) : Result;

/// <summary>
/// Reads the arguments of <c>yarn up</c>. It runs before Yarn reads the manifests, so that the lock covers them.
/// </summary>
internal static class UpBegin
{
    public static Outcome<UpBeginResult> Run(CatalogStore store, UpBeginRequest request)
    {
        var flag = CatalogFlag.Read("up", request.Packages, request.Group, request.BareCatalog, store.Catalogs);
        if (flag.IsRefused)
            return flag.Refusal;
        if (flag.Value.Group is null)
            return new UpBeginResult(flag.Value);

        var group = Arguments.ExistingGroup(flag.Value.Group, store.Catalogs);
        return group.IsRefused ? group.Refusal : new UpBeginResult(flag.Value);
    }
}
