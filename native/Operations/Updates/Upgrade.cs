using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Updates;

internal sealed record UpgradeRequest : YarnsMemory
{
    public EntryFilter? Filter { get; init; }

    /// <summary>The look-ups of <see cref="UpgradePrepare"/>, answered.</summary>
    public IReadOnlyList<Lookup> Lookups
    {
        get => field ?? [];
        init;
    }
}

internal sealed record UpgradeResult : CatalogUpdate;

/// <summary>
/// Raises entries, used or not, to the highest version that the policy and <c>--allow</c> both allow.
/// </summary>
internal static class Upgrade
{
    public static Outcome<UpgradeResult> Run(CatalogStore store, UpgradeRequest request)
    {
        if (!store.IsUpToDate)
            return store.OutOfDate();
        var selection = (request.Filter ?? EntryFilter.None).Select(store);
        if (selection.IsRefused)
            return selection.Refusal;

        List<EntryUpdate> updates = [];
        foreach (var lookup in request.Lookups.Where(lookup => !lookup.IsWorkspace))
        {
            var entry = lookup.EntryIn(store.Catalogs);
            var registry = entry is null ? null : Selection.RegistryOf(entry);
            if (entry is not null && registry is not null)
                updates.Add(Raise(entry, registry.Selector, lookup, selection.Value.Level, store));
        }
        if (request.Filter is { Packages.Count: > 0 })
        {
            var passedOver = selection.Value.Entries.Where(entry => Selection.RegistryOf(entry) is null);
            updates.AddRange(passedOver.Select(entry => EntryUpdate.Left(entry, "it names no version to look up")));
        }

        var failures = updates
            .Select(update => update.Notice)
            .OfType<Diagnostic>()
            .Where(notice => notice.IsError)
            .ToList();
        if (failures.Count > 0)
            return new Refusal([.. failures, CommandProblems.NothingUpgraded()]);
        // This command prints the files' warnings itself, since no install may follow.
        return CatalogUpdate.Plan<UpgradeResult>(store with { Warnings = [] }, request, updates, []);
    }

    /// <summary>An entry's selector with another version. Null if its form cannot say that.</summary>
    public static string? InForm(string selector, string version) => RangeForm.Parse(selector)?.For(version);

    private static EntryUpdate Raise(Entry entry, string selector, Lookup lookup, Bump flag, CatalogStore store)
    {
        var allowed = store.Policy.AllowedFor(entry.Group, entry.Package);
        var candidates = Candidates.Of(lookup, selector, lookup.Latest);
        if (candidates is null)
        {
            var failure = CommandProblems.LookupFailed(
                entry.Location,
                lookup.Name,
                lookup.Error ?? "no version was found"
            );
            return new EntryUpdate(Notice: allowed == Bump.None ? null : failure with { Severity = Severity.Error });
        }

        var update = Within(Levels.Lower(allowed, flag));
        var isHeld = candidates.HighestWithin(allowed) != candidates.HighestWithin(Bump.Major) && allowed < flag;
        return update with
        {
            Held = isHeld ? new HeldEntry(entry, candidates.Newest, allowed) : null,
            Overrides = update.Change is null
                ? []
                : Holds.Against(update.Change, store.Catalogs, store.Policy, level => Within(level).Change?.To),
        };

        EntryUpdate Within(Bump level)
        {
            var version = candidates.HighestWithin(level);
            if (version is null)
                return new EntryUpdate();
            if (InForm(selector, version) is { } range)
                return EntryUpdate.To(entry, range, lookup.Effective);
            return version == lookup.Result
                ? new EntryUpdate()
                : EntryUpdate.Left(entry, $"a range of that kind cannot be raised to {version}");
        }
    }
}
