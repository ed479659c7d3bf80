using Catalogs.Files;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Changesets;
using Catalogs.Project.Imports;
using Catalogs.Project.Installed;
using Catalogs.Project.Rc;
using Catalogs.Project.Workspaces;
using Catalogs.Yaml;

namespace Catalogs.Project;

/// <summary>The files of this plugin, Yarn and git, by whichever link or spelling they are reached.</summary>
internal sealed class NeededFiles(ProjectFolder folder, CatalogStore store)
{
    /// <summary>In any folder, as the name of a file or of a folder on the way to it.</summary>
    private static readonly string[] Anywhere =
    [
        ProjectFolder.ManifestName,
        Lockfile.FileName,
        CatalogsLock.Name,
        RcFile.UsualName,
        ".yarn",
        ".git",
    ];

    private static readonly string[] InRoot =
    [
        CatalogsFile.UsualName,
        CatalogsFile.OtherName,
        PnpmWorkspace.FileName,
        ChangesetConfig.Name,
        ".catalogs.lock",
        ".env.yarn",
        ".pnp.cjs",
        ".pnp.data.json",
        ".pnp.loader.mjs",
        "constraints.pro",
        "yarn.config.cjs",
        "node_modules/.yarn-state.yml",
    ];

    /// <summary>The root has a manifest, so it shows whether the file system ignores letter case.</summary>
    private readonly StringComparer spelling = folder.Has(ProjectFolder.ManifestName.ToUpperInvariant())
        ? StringComparer.OrdinalIgnoreCase
        : StringComparer.Ordinal;

    public bool Include(string path)
    {
        var real = Real(path);
        string[] names = [.. Anywhere, folder.RcName];
        var steps = $"{folder.NameOf(path)}/{(folder with { Root = Real(folder.Root) }).NameOf(real)}".Split('/');
        if (steps.Intersect(names, spelling).Any())
            return true;

        // A needed file may itself be a link, to one of any name.
        var needed = names.Concat(InRoot).Select(folder.PathOf).Concat(Sources()).Concat(Programs());
        return ProjectFolder.Upwards(real).Intersect(needed.Select(Real), spelling).Any();
    }

    private IEnumerable<string> Sources() =>
        (store.Source?.Imports ?? [])
            .Where(import => import.IsPath)
            .Select(import => new PathSources(folder).FileOf(import, out _));

    /// <summary>The plugins and Yarn itself, which need not be in <c>.yarn</c>.</summary>
    private IEnumerable<string> Programs()
    {
        var settings = store.Rc.Settings.Merged;
        foreach (var value in settings["plugins"].Sources.Concat(settings["yarnPath"].Sources))
        {
            var rcFolder = Path.GetDirectoryName(folder.PathOf(value.Document.File.Name))!;
            var paths = value.Node is YamlScalar only ? [only.Value] : PluginEntry.PathsIn(value.Node);
            foreach (var path in paths.Where(path => !path.Contains('\0')))
            {
                var file = WrittenPath.Resolve(path, rcFolder);
                if (folder.Files.HasFile(file))
                    yield return file;
            }
        }
    }

    private string Real(string path) => ProjectFolder.RealPathOf(folder.Files, path);
}
