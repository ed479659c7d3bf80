using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>Whether <c>add</c> writes a peer dependency, and whether it writes nothing else.</summary>
internal enum PeerMode
{
    None,
    Also,
    Only,
}

/// <summary>
/// Decides from what was typed alone, with no look-up, whether a package comes from a group that has it.
/// </summary>
/// <param name="Rules">The policy for the workspace as it is on disk, before Yarn changes it.</param>
/// <param name="Target">The group of <c>--catalog</c>.</param>
internal sealed record AddChoice(WorkspacePolicy Rules, GroupName? Target, PeerMode Peer, bool NoCatalog)
{
    public static Outcome<AddChoice> Of(LoadedWorkspace loaded, string? group, PeerMode peer, bool noCatalog)
    {
        var rules = loaded.Store.Policy.For(loaded.Current, loaded.Store.Catalogs);
        if (group is null)
            return new AddChoice(rules, null, peer, noCatalog);

        var target = Arguments.TargetGroup(group);
        if (target.IsRefused)
            return target.Refusal;
        return new AddChoice(rules, target.Value, peer, noCatalog);
    }

    /// <param name="typed">The range after the package's name, if any.</param>
    public GroupName? For(string package, string? typed)
    {
        if (!PackageName.IsValid(package))
            return null;
        if (typed is not null && Ranges.IsReference(typed))
            return GroupName.OfReference(typed);
        if (Target is { } target)
            return Agrees(Rules.Catalogs.FindOrInherit(target, package), typed) ? target : null;
        if (NoCatalog || Peer == PeerMode.Only)
            return null;

        var existing = typed is null ? ExistingReference(package) : null;
        return existing
            ?? Rules.DefaultsWith(package).FirstOrDefault(group => Agrees(group.Entries[package], typed))?.Name;
    }

    private static bool Agrees(Entry? entry, string? typed) =>
        entry is not null && (typed is null || Ranges.AreSame(typed, entry.Range));

    private GroupName? ExistingReference(string package)
    {
        var existing = Rules.Workspace.Dependencies.LastOrDefault(each =>
            each.IsInstalled && each.Key == package && Ranges.IsReference(each.Range)
        );
        return existing is null ? null : GroupName.OfReference(existing.Range);
    }
}
