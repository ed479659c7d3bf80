using Catalogs.Model;

namespace Catalogs.Yarn;

/// <summary>Edits as Yarn's memory takes them.</summary>
internal sealed record Staging(IReadOnlyList<StagedEntry> Entries, IReadOnlyList<StagedDependency> Dependencies)
{
    /// <summary>The keys of <c>resolutions</c> that change, after the dependencies have.</summary>
    public IReadOnlyList<StagedText>? Keys { get; init; }

    /// <summary>The ranges of <c>packageExtensions</c> that change.</summary>
    public IReadOnlyList<StagedText>? Extensions { get; init; }

    public static Staging Of(CatalogSet before, CatalogSet after, IEnumerable<Rewrite> rewrites)
    {
        var entries = before
            .ChangesTo(after)
            .ConvertAll(change => new StagedEntry(change.Group.Text, change.Package, change.To));
        return new Staging(entries, [.. rewrites.Select(StagedDependency.Of)]);
    }

    /// <summary>The workspaces with these dependencies.</summary>
    public List<Workspace> AppliedTo(List<Workspace> workspaces)
    {
        var ranges = Dependencies.ToLookup(each => (each.Workspace, each.Field.FullKey(each.Key)), each => each.Range);
        var rewrites = Declared
            .In(workspaces)
            .SelectMany(each => ranges[(each.Workspace.Path, each.Dependency.FullKey)].TakeLast(1).Select(each.To));
        return Rewrite.Apply(workspaces, rewrites);
    }
}

/// <param name="Catalog">Yarn's name for the group: empty for root.</param>
/// <param name="Range">Null to remove the entry.</param>
internal sealed record StagedEntry(string Catalog, string Package, string? Range);

internal sealed record StagedText(string Package, string From, string To);

internal sealed record StagedDependency(string Workspace, Field Field, string Key, string Range)
{
    public static StagedDependency Of(Rewrite rewrite) =>
        new(rewrite.Workspace.Path, rewrite.Dependency.Field, rewrite.Dependency.Key, rewrite.Range);
}
