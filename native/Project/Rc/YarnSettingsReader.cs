using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Rc;

/// <summary>
/// Reads the other rc files and the environment files that Yarn reads when it starts in the same folder. They are not
/// ours to judge: one that cannot be read is passed over, and Yarn reports it.
/// </summary>
internal sealed class YarnSettingsReader(ProjectFolder project)
{
    private readonly Dictionary<string, string> environment = project.Files.ReadEnvironment();

    public YarnSettings Read(YamlDocument ownRc)
    {
        var ownPath = Path.GetFullPath(project.PathOf(project.RcName));
        var files = RcPaths().Select(path => path == ownPath ? ownRc : ReadRc(path));
        var merged = MergedSetting.Of(files.OfType<YamlDocument>());

        var variables = new Variables(environment);
        foreach (var path in EnvironmentPaths(merged["injectEnvironmentFiles"]))
        {
            foreach (var (name, value) in EnvironmentFile.Read(ReadFile(path).Text))
                environment[name] = variables.Expand(value).Text ?? value;
        }
        return new YarnSettings(merged, variables);
    }

    /// <summary>From the weakest to the strongest.</summary>
    private List<string> RcPaths()
    {
        var folders = ProjectFolder.Upwards(project.Cwd).Reverse();
        var paths = folders.Select(folder => Path.GetFullPath(Path.Join(folder, project.RcName))).ToList();
        var home = environment.GetValueOrDefault(Machine.IsWindows ? "USERPROFILE" : "HOME");
        if (string.IsNullOrEmpty(home))
            return paths;

        // Yarn's rcFilename does not apply at home.
        var atHome = Path.Join(Machine.FullPath(home), RcFile.UsualName);
        return paths.Contains(atHome) ? paths : [atHome, .. paths];
    }

    private IEnumerable<string> EnvironmentPaths(MergedSetting setting)
    {
        if (environment.GetValueOrDefault("YARN_INJECT_ENVIRONMENT_FILES") is { } listed)
            return PathsFrom(project.Cwd, listed.Split(','));
        if (setting.Sources.Count == 0)
            return [project.PathOf(".env.yarn")];
        return setting.Sources.SelectMany(PathsIn);
    }

    private IEnumerable<string> PathsIn(RcValue value)
    {
        if (value.Node is YamlScalar listed)
            return PathsFrom(project.Cwd, listed.Value.Split(','));
        var items = (value.Node as YamlSequence)?.Items ?? [];
        var names = items.Select(item => item.Resolved).OfType<YamlScalar>().Select(item => item.Value);
        return PathsFrom(Path.GetDirectoryName(project.PathOf(value.Document.File.Name))!, names);
    }

    /// <summary>Yarn has no variables yet when it reads these names. A closing "?" marks a file as optional.</summary>
    private static IEnumerable<string> PathsFrom(string folder, IEnumerable<string> names) =>
        names
            .Select(name => Variables.None.Expand(name).Text)
            .OfType<string>()
            .Where(name => !name.Contains('\0'))
            .Select(name => WrittenPath.Resolve(name.TrimEnd('?'), folder));

    private YamlDocument? ReadRc(string path)
    {
        var file = ReadFile(path);
        return file.Exists ? YamlReader.Read(file, YamlDialect.Yarn, []) : null;
    }

    private SourceFile ReadFile(string path)
    {
        try
        {
            return project.Files.HasFile(path)
                ? project.Files.Read(path, project.NameOf(path))
                : SourceFile.Missing(path);
        }
        catch (FileException)
        {
            return SourceFile.Missing(path);
        }
    }
}
