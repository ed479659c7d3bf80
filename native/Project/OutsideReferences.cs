using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Project.Installed;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project;

/// <summary>
/// Finds the references that Yarn resolves from the project's catalogs although no workspace has them: those of
/// <c>packageExtensions</c> and of other plugins, of the folders that are installed as packages, and of any other
/// package in the lockfile. Those of pnpm's and Bun's overrides count too, so that their entries last until they become
/// resolutions.
/// </summary>
internal sealed class OutsideReferences(ProjectFolder project, CatalogStore store, List<Workspace> workspaces)
{
    /// <summary>Not <c>link:</c>, for which Yarn reads no manifest.</summary>
    private static readonly string[] FolderProtocols = ["portal:", "file:"];

    private readonly List<OutsideDependency> found = [];
    private readonly Queue<(string Package, string Folder)> waiting = [];
    private readonly HashSet<string> readFolders = [.. workspaces.Select(workspace => workspace.Path)];

    /// <summary>The packages whose own manifest was read, which is newer than what the lockfile says of it.</summary>
    private readonly HashSet<string> readPackages = [];

    private readonly HashSet<(string Package, string Range)> followedReferences = [];

    private Outcome<string> lockfile = "";

    /// <summary>Files that could not be read, and so may hold more references.</summary>
    public List<Diagnostic> Problems { get; } = [];

    /// <summary>The store, with the references that are found.</summary>
    /// <param name="ofPlugins">The references that other plugins add. Null when running without Yarn.</param>
    public CatalogStore AddedToStore(IReadOnlyList<PluginUse>? ofPlugins) =>
        store with
        {
            OutsideReferences = Find(ofPlugins),
            UnseenPlugins = ofPlugins is null ? OtherPlugins.Of(project, store.Rc) : null,
            UnseenUses = lockfile.Refusal?.Problems[0]
                ?? new AbsentWorkspaces(project, workspaces).Find(lockfile.Value!),
        };

    public List<OutsideDependency> Find(IReadOnlyList<PluginUse>? ofPlugins = null)
    {
        foreach (var workspace in workspaces)
        {
            foreach (var dependency in workspace.Dependencies)
            {
                if (dependency.Field != Field.PeerDependencies)
                    Follow(dependency.Package, dependency.Range, workspace.Path);
            }
        }
        foreach (var extension in store.Rc.Settings.Extensions())
            Add(extension, ".");
        foreach (var (owner, package, range) in ofPlugins ?? [])
            Add(new OutsideDependency(owner, owner, "plugin", package, range), ".");
        ReadWaitingFolders();
        ReadLockfile();
        ReadWaitingFolders();
        ReadOverrides();
        return [.. found.Distinct()];
    }

    private static string? PathIn(string range)
    {
        if (range is ['/', ..] or ['.', '/', ..] or ['.', '.', '/', ..] or [_, ':', '/' or '\\', ..])
            return range;
        var protocol = Array.Find(FolderProtocols, each => range.StartsWith(each, StringComparison.Ordinal));
        return protocol is null ? null : range[protocol.Length..].Split("::")[0];
    }

    private void Add(OutsideDependency dependency, string folder)
    {
        if (Ranges.ReferenceIn(dependency.Range) is not null)
            found.Add(dependency);
        Follow(dependency.Package, dependency.Range, folder);
    }

    private void Follow(string package, string range, string folder)
    {
        if (!Ranges.IsReference(range))
            FollowPath(package, range, folder);
        else if (followedReferences.Add((package, range)))
            FollowPath(package, store.Filled(store.Find(package, range)?.Range ?? ""), ".");
    }

    private void FollowPath(string package, string range, string folder)
    {
        var path = PathIn(Ranges.Unpatched(range));
        if (path is null || path.Contains('\0'))
            return;
        var target = WrittenPath.Resolve(path, Path.GetFullPath(folder, project.Root));
        waiting.Enqueue((package, project.NameOf(Path.TrimEndingDirectorySeparator(target))));
    }

    private void ReadWaitingFolders()
    {
        while (waiting.Count > 0)
        {
            var (package, folder) = waiting.Dequeue();
            var name = ProjectFolder.ManifestOf(folder);
            if (!project.Files.HasFile(Path.GetFullPath(name, project.Root)))
                continue;
            readPackages.Add(package);
            var isNew = readFolders.Add(folder);
            if (isNew)
                ReadFolder(package, folder, Read(name));
        }
    }

    private void ReadFolder(string package, string folder, SourceFile file)
    {
        var dependencies = Manifest.Read(folder, file, Problems)?.Workspace.Dependencies ?? [];
        // Yarn installs the devDependencies of workspaces only.
        foreach (var each in dependencies.Where(each => each.Field is Field.Dependencies or Field.OptionalDependencies))
        {
            var label = $"{package} ({folder})";
            Add(new OutsideDependency(folder, label, each.Field.Name(), each.Package, each.Range), folder);
        }
    }

    private void ReadLockfile()
    {
        lockfile = Lockfile.Read(project);
        foreach (var (owner, origin, package, range) in Lockfile.References(lockfile.Value ?? ""))
        {
            var isWorkspace = origin.StartsWith("workspace:", StringComparison.Ordinal);
            var wasRead = readPackages.Contains(owner) && PathIn(Ranges.Unpatched(origin)) is not null;
            if (isWorkspace || wasRead)
                continue;
            var label = $"{owner} ({Lockfile.FileName})";
            Add(new OutsideDependency(owner, label, Field.Dependencies.Name(), package, range), ".");
        }
    }

    private void ReadOverrides()
    {
        var file = Read(PnpmWorkspace.FileName);
        var pnpm = Overrides.AreMentionedIn(file) ? YamlReader.Read(file, YamlDialect.Strict, Problems) : null;
        var overrides = Overrides.In(Read(ProjectFolder.ManifestName), pnpm);
        foreach (var each in overrides.SelectMany(each => each.ForEachEntry(store.Catalogs)))
        {
            var owner = each.Location.File.Name;
            if (Ranges.IsReference(each.Range))
                found.Add(new OutsideDependency(owner, owner, Overrides.Field, each.Package, each.Range));
        }
    }

    private SourceFile Read(string name)
    {
        try
        {
            return project.Files.Read(Path.GetFullPath(name, project.Root), name);
        }
        catch (FileException error)
        {
            Problems.Add(error.Problem);
            return SourceFile.Missing(name);
        }
    }
}
