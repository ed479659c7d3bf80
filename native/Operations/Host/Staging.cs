using Catalogs.Model;

namespace Catalogs.Operations.Host;

/// <summary>Edits as Yarn's memory takes them.</summary>
internal sealed record Staging(IReadOnlyList<StagedEntry> Entries, IReadOnlyList<StagedDependency> Dependencies)
{
    public static Staging Of(CatalogSet before, CatalogSet after, IEnumerable<Rewrite> rewrites)
    {
        var entries = before
            .ChangesTo(after)
            .ConvertAll(change => new StagedEntry(change.Group.Text, change.Package, change.To));
        return new Staging(entries, [.. rewrites.Select(StagedDependency.Of)]);
    }
}

/// <param name="Catalog">Yarn's name for the group: empty for root.</param>
/// <param name="Range">Null to remove the entry.</param>
internal sealed record StagedEntry(string Catalog, string Package, string? Range);

internal sealed record StagedDependency(string Workspace, Field Field, string Key, string Range)
{
    public static StagedDependency Of(Rewrite rewrite) =>
        new(rewrite.Workspace.Path, rewrite.Dependency.Field, rewrite.Dependency.Key, rewrite.Range);
}
