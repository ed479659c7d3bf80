using Catalogs.Features.Diff;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Project.Installed;
using Catalogs.Yaml;

namespace Catalogs.Features.Since;

/// <param name="BaseRefs">The ref of <c>--since</c>, or Yarn's <c>changesetBaseRefs</c>.</param>
/// <param name="Workspaces">The paths of Yarn's workspaces.</param>
internal sealed record ChangedRequest(IReadOnlyList<string> BaseRefs, IReadOnlyList<string> Workspaces);

/// <param name="Workspaces">The paths of those whose manifest would have changed if it had ranges.</param>
/// <param name="UnchangedFiles">The files that would then not have changed.</param>
internal sealed record ChangedFiles(IReadOnlyList<string> Workspaces, IReadOnlyList<string> UnchangedFiles);

/// <summary>Says how Yarn's list of changed files would differ if the project had ranges for references.</summary>
internal static class Changed
{
    public static ChangedFiles In(Comparison comparison)
    {
        var affected = new RangeChanges(comparison).Affected;
        return new ChangedFiles(affected.ConvertAll(each => each.Workspace.Path), UnchangedFiles(comparison));
    }

    /// <summary>
    /// The catalogs' files are the root workspace's, but a change of entries alone is none of the root's, unless it
    /// reaches a package for which no workspace stands.
    /// </summary>
    private static List<string> UnchangedFiles(Comparison comparison)
    {
        var (_, before, after) = comparison;
        var reachesOutside = after.Store.OutsideReferences.Any(each =>
            each.Field != Overrides.Field
            && before.RangeOf(each.Package, each.Range) != after.RangeOf(each.Package, each.Range)
        );
        if (reachesOutside || !after.Store.IsUpToDate || before.Catalogs.ChangesTo(after.Catalogs).Count == 0)
            return [];

        List<string> names = [];
        if (AreSameBut(before.Store.Rc.Document, after.Store.Rc.Document, "catalog", "catalogs"))
            names.Add(after.Store.Rc.Name);
        var (old, current) = (before.Store.Source, after.Store.Source);
        if (old is not null && current is not null && AreSameBut(old.Document, current.Document, "list", "imports"))
            names.Add(current.Name);
        if (old is { Pins.Count: > 0 } || current is { Pins.Count: > 0 })
            names.Add(CatalogsLock.Name);
        return names;
    }

    private static bool AreSameBut(YamlDocument first, YamlDocument second, params string[] keys)
    {
        return Rest(first).IsSameAs(Rest(second));

        MapValue Rest(YamlDocument document)
        {
            var entries = (document.Root as YamlMap)?.Entries ?? [];
            var others = entries.Where(entry => !keys.Contains(entry.Key));
            return new MapValue(others.Select(entry => (entry.Key, YamlValue.Of(entry.Value.Value))));
        }
    }
}
