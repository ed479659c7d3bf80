using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Updates;

internal sealed record OutdatedRequest
{
    public EntryFilter? Filter { get; init; }

    /// <summary>The look-ups of <see cref="OutdatedPrepare"/>, answered.</summary>
    public IReadOnlyList<Lookup> Lookups
    {
        get => field ?? [];
        init;
    }
}

/// <summary><see cref="Result.Problems"/> has the look-ups that failed.</summary>
/// <param name="Unchecked">The entries that may be behind, but name nothing to ask a registry for.</param>
internal sealed record OutdatedResult(IReadOnlyList<OutdatedEntry> Entries, IReadOnlyList<Entry> Unchecked) : Result;

/// <param name="Selector">The entry's range without its prefix.</param>
/// <param name="Wanted">The highest version in the range.</param>
/// <param name="Allowed">The highest that <c>updates</c> and <c>--allow</c> let it move to. Null if it is held.</param>
internal sealed record OutdatedEntry(Entry Entry, string Selector, Update Wanted, Update Latest, string? Allowed)
{
    /// <summary>The version in the lockfile, if it has one.</summary>
    public string? Locked { get; init; }
    public int Uses { get; init; }
    public bool IsHeld => Allowed is null;
}

/// <summary>A version, and how far it is from the entry's.</summary>
internal sealed record Update(string Version, Bump Bump);

/// <summary>Finds the entries that are behind their registry.</summary>
internal static class Outdated
{
    public static Outcome<OutdatedResult> Run(LoadedProject project, OutdatedRequest request)
    {
        var store = project.Store;
        var selection = (request.Filter ?? EntryFilter.None).Select(store);
        if (selection.IsRefused)
            return selection.Refusal;

        var uses = store.UsesIn(project.Workspaces);
        var lookups = request.Lookups.ToLookup(lookup => (lookup.Catalog, lookup.Package));
        List<OutdatedEntry> behind = [];
        List<Entry> notChecked = [];
        List<Diagnostic> failures = [];
        foreach (var entry in selection.Value.Entries)
        {
            var lookup = lookups[(entry.Group.Text, entry.Package)].FirstOrDefault();
            var registry = Selection.RegistryOf(entry);
            if (PathRanges.IsLocal(entry.Range) || lookup is { IsWorkspace: true })
                continue;
            if (lookup is null || registry is null || VariableDefault.IsSet(entry.Range, lookup.Effective))
            {
                notChecked.Add(entry);
                continue;
            }

            var allowed = store.Policy.AllowedFor(entry.Group, entry.Package);
            var candidates = Candidates.Of(lookup, registry.Selector, lookup.Latest);
            if (candidates is null || VersionNumber.Floor(lookup.Result ?? "") is null)
                failures.Add(
                    CommandProblems.LookupFailed(entry.Location, lookup.Name, lookup.Error ?? "no version was found")
                );
            else if (Judge(entry, registry, lookup.Result!, candidates, allowed, selection.Value.Level) is { } outdated)
                behind.Add(outdated with { Locked = lookup.Locked, Uses = uses.Count(entry, entry.Group) });
        }
        return new OutdatedResult(behind, notChecked) { Problems = failures };
    }

    /// <summary>Null when the entry is not behind, or only by more than <paramref name="flag"/>.</summary>
    private static OutdatedEntry? Judge(
        Entry entry,
        RegistryRange registry,
        string wanted,
        Candidates candidates,
        Bump allowed,
        Bump flag
    )
    {
        // "^1.0.0" is behind 1.2.0 though it admits it; "*", ">=1" and tags are behind only what they do not admit.
        var current = registry.Modifier is null ? Parse(wanted) : candidates.Floor;
        var byFlag = flag == Bump.Major ? candidates.Newest : candidates.HighestWithin(flag);
        if (!IsAhead(byFlag))
            return null;

        var byPolicy = allowed >= flag ? byFlag : candidates.HighestWithin(allowed);
        return new OutdatedEntry(
            entry,
            registry.Selector,
            To(wanted),
            To(candidates.Newest),
            IsAhead(byPolicy) ? byPolicy : null
        );

        // "1" says 1.2.0 as well as it can.
        bool IsAhead(string? version) =>
            version is not null
            && current.IsBelow(Parse(version))
            && Upgrade.InForm(registry.Selector, version) != registry.Selector;

        Update To(string version) => new(version, current.BumpTo(Parse(version)));
    }

    private static VersionNumber Parse(string version) => VersionNumber.Floor(version)!.Value;
}
