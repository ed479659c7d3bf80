using Catalogs.Model;

namespace Catalogs.Commands.Protocol1;

/// <summary>A question about an entry, which the caller sends back with its answers filled in.</summary>
/// <param name="Catalog">Yarn's name for the group: empty for root.</param>
/// <param name="Name">The package to ask the registry for: not <paramref name="Package"/> if that is an alias.</param>
/// <param name="Selector">The range or tag to ask for; null for the latest version.</param>
internal sealed record Lookup(
    string Catalog,
    string Package,
    string Range,
    string Name,
    string? Selector = null,
    string? Modifier = null,
    string? Result = null,
    string? Latest = null,
    string? Error = null
)
{
    /// <summary>Whether a glob picked the entry, rather than its name.</summary>
    public bool ByGlob { get; init; }

    /// <summary>Whether the user picked the result on Yarn's screen.</summary>
    public bool IsPicked { get; init; }

    /// <summary>Asks for <see cref="Versions"/> too: all in this range.</summary>
    public string? VersionsIn { get; init; }

    /// <summary>An answer: those that Yarn would install, the highest first.</summary>
    public IReadOnlyList<string>? Versions { get; init; }

    /// <summary>An answer: the version that the lockfile has for the entry.</summary>
    public string? Locked { get; init; }

    /// <summary>What Yarn makes of the entry. The engine works that out itself, and only hands it back.</summary>
    public string? Effective { get; init; }

    /// <summary>An answer: the entry leads to one of the project's own workspaces, so no registry was asked.</summary>
    public bool IsWorkspace { get; init; }

    /// <summary>The look-up of every version that an entry could go to. Null if no registry has a say.</summary>
    public static Lookup? Of(Entry entry) =>
        entry.Parse() is { IsPatched: false } range
            ? new Lookup(entry.Group.Text, entry.Package, entry.Range, range.Name, range.Selector)
            {
                VersionsIn = range.HighestFloor is { } floor ? $">={floor}" : "*",
            }
            : null;
}
