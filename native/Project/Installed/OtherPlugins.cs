using Catalogs.Files;
using Catalogs.Project.Rc;

namespace Catalogs.Project.Installed;

/// <summary>
/// The Yarn plugins that can give packages dependencies, where there is no Yarn to say which. The lockfile does not
/// record who added a package, so any entry whose package is there may be in use.
/// </summary>
internal sealed class OtherPlugins(List<string> names, HashSet<string> locked)
{
    /// <summary>
    /// The hooks that can add dependencies. Their names are object keys, so they can be found in minified code too.
    /// </summary>
    private static readonly string[] Hooks = ["registerPackageExtensions", "reduceDependency"];

    public List<string> Names { get; } = names;

    /// <summary>Null if the project loads none.</summary>
    public static OtherPlugins? Of(ProjectFolder project, RcFile rc)
    {
        var listed = project.Files.ReadEnvironment().GetValueOrDefault("YARN_PLUGINS")?.Split(';') ?? [];
        var names = rc
            .Settings.Merged["plugins"]
            .Sources.SelectMany(source => PathsIn(source, project))
            .Concat(Resolved(listed, project.Cwd))
            .Where(path => !PluginEntry.IsOurFile(path) && MayAddDependencies(path, project))
            .Select(project.NameOf)
            .Distinct()
            .ToList();
        return names.Count == 0 ? null : new OtherPlugins(names, [.. Lockfile.Packages(Lockfile.TextIn(project))]);
    }

    public bool MayUse(string package) => locked.Count == 0 || locked.Contains(package);

    private static IEnumerable<string> PathsIn(RcValue plugins, ProjectFolder project) =>
        Resolved(PluginEntry.PathsIn(plugins.Node), Path.GetDirectoryName(project.PathOf(plugins.Document.File.Name))!);

    private static IEnumerable<string> Resolved(IEnumerable<string> paths, string folder) =>
        paths.Where(path => path != "" && !path.Contains('\0')).Select(path => WrittenPath.Resolve(path, folder));

    /// <summary>
    /// A file that cannot be read may do anything, and so may one with no <c>factory</c>, which loads its code from
    /// elsewhere.
    /// </summary>
    private static bool MayAddDependencies(string path, ProjectFolder project)
    {
        try
        {
            var code = project.Files.Read(path, project.NameOf(path)).Text;
            return !Mentions("factory") || Array.Exists(Hooks, Mentions);

            bool Mentions(string word) => code.Contains(word, StringComparison.Ordinal);
        }
        catch (FileException)
        {
            return true;
        }
    }
}
