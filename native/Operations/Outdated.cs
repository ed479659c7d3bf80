using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations;

internal sealed record OutdatedRequest
{
    /// <summary>The look-ups of <see cref="OutdatedPrepare"/>, answered.</summary>
    public IReadOnlyList<Lookup> Lookups
    {
        get => field ?? [];
        init;
    }
}

/// <summary><see cref="Result.Problems"/> has the look-ups that failed.</summary>
internal sealed record OutdatedResult(IReadOnlyList<OutdatedEntry> Behind) : Result;

/// <param name="Selector">The entry's range without its prefix.</param>
/// <param name="Wanted">The highest version in the range.</param>
internal sealed record OutdatedEntry(Entry Entry, string Selector, Update Wanted, Update Latest, int Uses);

/// <summary>A version, and how far it is from the entry's.</summary>
internal sealed record Update(string Version, Bump Bump);

/// <summary>Finds the entries that <c>yarn up</c> would raise.</summary>
internal static class Outdated
{
    public static OutdatedResult Run(LoadedProject project, OutdatedRequest request)
    {
        var uses = project.Store.UsesIn(project.Workspaces);
        List<OutdatedEntry> behind = [];
        List<Diagnostic> failures = [];
        foreach (var lookup in request.Lookups)
        {
            var entry = lookup.EntryIn(project.Store.Catalogs);
            var registry = entry is null ? null : Ranges.ParseRegistry(entry.Package, entry.Range);
            if (entry is null || registry is null || lookup.IsWorkspace)
                continue;

            var wanted = VersionNumber.Floor(lookup.Result ?? "");
            var latest = VersionNumber.Floor(lookup.Latest ?? "");
            if (wanted is null || latest is null)
            {
                failures.Add(
                    CommandProblems.LookupFailed(entry.Location, lookup.Name, lookup.Error ?? "no version was found")
                );
                continue;
            }

            var current = Current(registry, wanted.Value);
            var toWanted = new Update(lookup.Result!, current.BumpTo(wanted.Value));
            var toLatest = new Update(lookup.Latest!, current.BumpTo(latest.Value));
            if (toLatest.Bump != Bump.None)
                behind.Add(
                    new OutdatedEntry(entry, registry.Selector, toWanted, toLatest, uses.Count(entry, entry.Group))
                );
        }
        return new OutdatedResult(behind) { Problems = failures };
    }

    /// <summary>
    /// "^1.0.0" is behind 1.2.0 though it admits it; "*", ">=1" and tags are behind only what they do not admit.
    /// </summary>
    private static VersionNumber Current(RegistryRange registry, VersionNumber wanted) =>
        registry.Modifier is null ? wanted : VersionNumber.Floor(registry.Selector) ?? wanted;
}
