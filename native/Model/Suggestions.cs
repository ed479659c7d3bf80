using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>The range or reference that would settle a finding.</summary>
internal static class Suggestions
{
    /// <summary>Null when there is none.</summary>
    public static string? For(Finding finding, CatalogSet catalogs)
    {
        var package = finding.Dependency.Package;
        var range = finding.Dependency.Range;
        var entry = catalogs.FindReferenced(range, package);
        return finding.Kind switch
        {
            FindingKind.ShouldUseCatalog => finding.SuggestedGroup.Name.Reference,
            FindingKind.MissingEntry => null,
            FindingKind.BrokenReference => NearestReference(package, range, catalogs),
            _ when finding.Dependency.Field == Field.PeerDependencies => Ranges.ForPeer(package, entry?.Range ?? ""),
            _ => entry?.Range,
        };
    }

    private static string? NearestReference(string package, string range, CatalogSet catalogs)
    {
        var typed = GroupName.UsedBy(range)!.Value;
        var groups = catalogs.Groups.FindAll(group => group.Entries.ContainsKey(package));
        var nearest = Spelling.Nearest(typed.ToString(), groups.Select(group => group.Name.ToString()));
        var best = groups.Find(group => nearest is null || group.Name.ToString() == nearest);
        return best is null ? null : Ranges.WithUnpatched(range, best.Name.Reference);
    }
}
