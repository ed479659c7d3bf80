using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>What an operation decided, besides what it reported. Operations never write: <see cref="Session"/> commits the edits.</summary>
internal sealed record Outcome
{
    public static Outcome None { get; } = new();

    /// <summary>In an order that leaves a usable project after each one.</summary>
    public List<FileEdit> Edits { get; init; } = [];

    /// <summary>The same edits for Yarn's memory, when it has to resolve them before they are written.</summary>
    public Staging? Staging { get; init; }

    /// <summary>The positional arguments without the group's name, and that name.</summary>
    public List<string>? Packages { get; init; }
    public string? Group { get; init; }

    /// <summary>What Yarn's own <c>add</c> is given instead of <see cref="Packages"/>.</summary>
    public List<string>? Arguments { get; init; }
    public List<Lookup>? Lookups { get; init; }

    /// <summary>A question for the terminal; a yes repeats the request with <c>force</c>.</summary>
    public string? Question { get; init; }

    /// <summary>Warnings for stderr, and findings for the validation step of the install that follows.</summary>
    public Report? Warnings { get; init; }
    public Report? AtInstall { get; init; }
}

internal sealed record Staging(List<StagedEntry> Entries, List<StagedDependency> Dependencies)
{
    public static Staging Of(CatalogSet before, CatalogSet after, IEnumerable<Rewrite> rewrites) =>
        new(
            before.ChangesTo(after).ConvertAll(change => new StagedEntry(change.Group.Text, change.Package, change.To)),
            [
                .. rewrites.Select(rewrite => new StagedDependency(
                    rewrite.Workspace.Path,
                    rewrite.Dependency.Field.Name(),
                    rewrite.Dependency.Key,
                    rewrite.Range
                )),
            ]
        );
}

/// <param name="Catalog">Yarn's name for the group: empty for root.</param>
/// <param name="Range">Null to remove the entry.</param>
internal sealed record StagedEntry(string Catalog, string Package, string? Range);

internal sealed record StagedDependency(string Workspace, string Field, string Key, string Range);
