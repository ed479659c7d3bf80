using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Yarn;

namespace Catalogs.Features.Pack;

internal sealed record PackRequest
{
    /// <summary>The references of the manifest being packed, each with what Yarn makes of it as its range.</summary>
    public IReadOnlyList<StagedDependency> References
    {
        get => field ?? [];
        init;
    }
}

/// <param name="Ranges">The same dependencies, as the manifest would have them if it used no catalog.</param>
internal sealed record PackResult(IReadOnlyList<StagedDependency> Ranges) : Result;

/// <summary>Says what stands for each reference in a manifest that <c>yarn pack</c> is about to publish.</summary>
internal static class Pack
{
    public static PackResult Run(PackRequest request)
    {
        return new PackResult([.. request.References.Select(each => each with { Range = Published(each) })]);
    }

    private static string Published(StagedDependency reference)
    {
        var (workspace, field, key, range) = reference;
        if (field == Field.PeerDependencies)
            return Ranges.ForPeer(key, range) ?? "*";
        // Other package managers take "npm:" for the start of an alias.
        if (Ranges.IsLiteral(range))
            return Ranges.Plainest(key, range);
        return PathRanges.Move(range, ".", workspace);
    }
}
