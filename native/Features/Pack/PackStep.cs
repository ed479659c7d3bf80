using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Pack;

/// <param name="References">Those of the manifest, each with what Yarn makes of it as its range.</param>
internal sealed record PackRequest(IReadOnlyList<StagedDependency> References);

/// <param name="Ranges">The same dependencies, as the manifest would have them if it used no catalog.</param>
internal sealed record PackedRanges(IReadOnlyList<StagedDependency> Ranges);

/// <summary>Says what stands for each reference in a manifest that <c>yarn pack</c> is about to publish.</summary>
internal static class PackStep
{
    public static Outcome<Response> Run(Session session, PackRequest request)
    {
        var store = session.Load(loader => loader.Catalogs());
        if (store.IsRefused)
            return store.Refusal;
        if (!store.Value.IsUpToDate)
            return store.Value.OutOfDate();

        var ranges = request.References.Select(each => each with { Range = Published(each) });
        return session.Show<Result>(new Result(), data: new PackedRanges([.. ranges]));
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
