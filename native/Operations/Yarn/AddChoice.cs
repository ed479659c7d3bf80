using Catalogs.Model;

namespace Catalogs.Operations.Yarn;

/// <summary>Decides from what was typed alone, with no look-up, whether a package comes from a group that already has it.</summary>
/// <param name="Rules">The policy for the workspace as it is on disk, before Yarn changes it.</param>
/// <param name="Target">The group of <c>--catalog</c>.</param>
internal sealed record AddChoice(Request Request, WorkspacePolicy Rules, GroupName? Target)
{
    public GroupName? For(string package, string? typed)
    {
        if (!PackageName.IsValid(package))
            return null;
        if (typed is not null && GroupName.OfReference(typed) is { } referenced)
            return referenced;
        if (Target is { } target)
            return
                Rules.Catalogs.FindOrInherit(target, package) is { } entry
                && (typed is null || Ranges.AreSame(typed, entry.Range))
                ? target
                : null;
        if (Request.NoCatalog || Request.Peer == PeerMode.Only)
            return null;
        if (typed is not null)
            return Rules
                .DefaultsWith(package)
                .FirstOrDefault(group => Ranges.AreSame(typed, group.Entries[package].Range))
                ?.Name;

        var existing = Rules.Workspace.Dependencies.LastOrDefault(each =>
            each.IsInstalled && each.Key == package && Ranges.IsReference(each.Range)
        );
        return existing is not null
            ? GroupName.OfReference(existing.Range)
            : Rules.DefaultsWith(package).FirstOrDefault()?.Name;
    }
}
