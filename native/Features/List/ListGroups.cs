using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.List;

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record ListResult(string File, IReadOnlyList<ListedGroup> Groups) : Result;

internal sealed record ListedGroup(
    Group Group,
    IReadOnlyList<ListedEntry> Entries,
    IReadOnlyList<ListedGroup> Children
);

/// <summary>An entry as one group has it.</summary>
/// <param name="Uses">How many workspaces reach it through that group or its children.</param>
internal sealed record ListedEntry(Group Group, Entry Entry, int Uses)
{
    public bool IsInherited => Entry.Group != Group.Name;
    public Entry? Overridden =>
        IsInherited ? null : Entry.Overridden ?? Group.Parent?.Entries.GetValueOrDefault(Entry.Package);

    /// <summary>Whether it is an override that changes nothing.</summary>
    public bool IsRedundant => Overridden is { } inherited && Entry.HasRangeOf(inherited);

    /// <summary>Whether it may have uses that cannot be seen from here.</summary>
    public bool IsInDoubt { get; init; }

    public static ListedEntry Of(Group group, Entry entry, Uses uses) =>
        new(group, entry, uses.Count(entry, group.Name));
}

/// <summary>The tree of groups, with each entry, where it comes from and how much it is used.</summary>
internal static class ListGroups
{
    public static Outcome<ListResult> Run(LoadedProject project, ListOptions options)
    {
        var store = project.Store;
        var uses = store.UsesIn(project.Workspaces);
        List<Diagnostic> ofPlugins = store.UnseenPlugins is { } plugins
            ? [EditProblems.UnknownUses(plugins.Names, "list")]
            : [];
        var children = store.Catalogs.Groups.ToLookup(group => group.Parent?.Name);
        if (options.Group is null)
            return Listing(children[null]);

        var named = Arguments.ExistingGroup(options.Group, store.Catalogs);
        return named.IsRefused ? named.Refusal : Listing([named.Value]);

        ListResult Listing(IEnumerable<Group> groups) =>
            new(store.Name, [.. groups.Select(Describe)]) { Problems = [.. store.UnseenUsesWarning, .. ofPlugins] };

        ListedGroup Describe(Group group)
        {
            var sorted = group.Entries.Values.OrderBy(entry => entry.Package, StringComparer.Ordinal);
            var entries = sorted
                .Select(entry => ListedEntry.Of(group, entry, uses) with { IsInDoubt = store.MayHaveUnseenUse(entry) })
                .ToList();
            return new ListedGroup(group, entries, [.. children[group.Name].Select(Describe)]);
        }
    }
}
