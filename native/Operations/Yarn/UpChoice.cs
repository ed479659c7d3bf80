using Catalogs.Model;
using Catalogs.Operations.Updates;
using Catalogs.Project;

namespace Catalogs.Operations.Yarn;

/// <summary>Decides what one entry gets from the range that Yarn's <c>up</c> would have written.</summary>
/// <param name="keepsForm">False when a flag says how to write the range.</param>
internal sealed class UpChoice(CatalogStore store, Entry entry, Lookup lookup, bool keepsForm)
{
    private readonly RegistryRange? current = Selection.RegistryOf(entry);

    /// <summary>Whether neither the package nor its range was typed.</summary>
    private bool IsUnasked => lookup is { ByGlob: true, Selector: null };

    /// <param name="result">With paths from the project root.</param>
    public EntryUpdate Decide(string result)
    {
        var update = Take(result);
        if (lookup.ByGlob)
            update = WithinPolicy(update, result);

        // Naming a package overrides the policy, for every group.
        var holdsFollowers = lookup.ByGlob || lookup.IsPicked;
        if (update.Change is null || !holdsFollowers)
            return update;
        return update with
        {
            Overrides = Holds.Against(update.Change, store.Catalogs, store.Policy, level =>
                Highest(level, result).Change?.To
            ),
        };
    }

    private static string VersionIn(string result) => result.TrimStart('^', '~');

    private EntryUpdate WithinPolicy(EntryUpdate update, string result)
    {
        var allowed = store.Policy.AllowedFor(entry.Group, entry.Package);
        if (update.Change is null || Holds.Allows(allowed, entry, update.Change.To!))
            return update;
        return Highest(allowed, result) with { Held = new HeldEntry(entry, VersionIn(result), allowed) };
    }

    /// <summary>The update to the highest version within a level, written as Yarn wrote its own.</summary>
    private EntryUpdate Highest(Bump level, string result)
    {
        var latest = VersionIn(result);
        var candidates = current is null || !IsUnasked ? null : Candidates.Of(lookup, current.Selector, latest);
        var version = candidates?.HighestWithin(level);
        return version is null ? new EntryUpdate() : Take(result[..^latest.Length] + version);
    }

    private EntryUpdate Take(string result)
    {
        var wasTypedWhole = result == lookup.Selector;
        if (current is null || wasTypedWhole || !Ranges.IsLiteral(result))
            return EntryUpdate.To(entry, result, lookup.Effective);

        if (lookup is { ByGlob: true, Selector: null or "latest" } && IsDowngrade(current.Selector, result))
            return EntryUpdate.Left(entry, $"the latest version, {VersionIn(result)}, is lower");
        if (IsUnasked && current.IsTag && current.Selector != "latest")
            return EntryUpdate.Left(entry, "it follows a tag");
        return EntryUpdate.To(entry, keepsForm ? InFormOf(current.Selector, result) : result, lookup.Effective);
    }

    private static bool IsDowngrade(string selector, string result)
    {
        var found = VersionNumber.Floor(result);
        var floor = Candidates.FloorOf(selector);
        return found is not null && floor is not null && found.Value.IsBelow(floor.Value);
    }

    /// <summary>Yarn's own result stands where the entry's form would not lead to the version that it found.</summary>
    private string InFormOf(string selector, string result)
    {
        var isForLatest = lookup.Selector is null or "latest";
        if (selector == "latest" && isForLatest)
            return selector;

        var form = RangeForm.Parse(selector);
        var version = VersionIn(result);
        // Yarn drops a ^ or ~ that would install a higher version than the tagged one.
        var hasLostModifier = !string.IsNullOrEmpty(lookup.Modifier) && version == result;
        if (form is null || hasLostModifier || !(isForLatest || form.IsExact))
            return result;
        return form.For(version) ?? result;
    }
}
