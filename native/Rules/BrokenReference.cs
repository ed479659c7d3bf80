using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Rules;

/// <summary>A reference, also one under a patch, has no entry.</summary>
/// <param name="ReplacedBy">
/// The key of the resolution that Yarn takes in its place. Yarn then never looks it up, so it is only a warning.
/// </param>
internal sealed record BrokenReference(Workspace Workspace, Dependency Dependency, string? ReplacedBy)
    : Finding(Workspace, Dependency, ReplacedBy is null ? Level.Strict : Level.Warn)
{
    private GroupName Group => GroupName.UsedBy(Dependency.Range)!;

    public static Finding? Check(Dependency dependency, WorkspacePolicy policy, Validator validator)
    {
        // Yarn applies no patch to a peer.
        var isPatchedPeer = dependency.Field == Field.PeerDependencies && !Ranges.IsReference(dependency.Range);
        if (dependency.Reference is null || isPatchedPeer || policy.Catalogs.FindUsedBy(dependency) is not null)
            return null;
        var resolution = dependency.IsInstalled
            ? validator.Resolutions.Applied(policy.Workspace, dependency.Key, dependency.Range)
            : null;
        return new BrokenReference(policy.Workspace, dependency, resolution?.Key);
    }

    /// <summary>Of the groups that have the package, the one whose name is nearest, or else the first.</summary>
    public override string? Suggest(CatalogSet catalogs)
    {
        var groups = catalogs.Groups.FindAll(group => group.Entries.ContainsKey(Package));
        var nearest = Spelling.Nearest(Group.ToString(), groups.Select(group => group.Name.ToString()));
        var best = groups.Find(group => nearest is null || group.Name.ToString() == nearest);
        return best is null ? null : Ranges.WithUnpatched(Dependency.Range, best.Name.Reference);
    }

    protected override Diagnostic Explain(Validator validator)
    {
        var group = validator.Catalogs[Group];
        var cause = group is null ? $"there is no group '{Group}'" : $"the group '{Group}' has no entry for it";
        var advice = Suggest(validator.Catalogs) is { } reference
            ? $"Did you mean \"{reference}\"?"
            : Problem.Suggest(NearestPackage(), $"Add the entry to {validator.Store.Name}, or write a range.");
        var replaced = ReplacedBy is null
            ? ""
            : $" It installs only because the resolution \"{ReplacedBy}\" replaces it.";
        return Error(
            "broken-reference",
            null,
            $"{Package} uses \"{Group.Reference}\", but {cause}. {advice}{replaced}"
        );

        string? NearestPackage() =>
            group is not null && validator.SpellChecksLeft-- > 0 ? Spelling.Nearest(Package, group.Entries.Keys) : null;
    }
}
