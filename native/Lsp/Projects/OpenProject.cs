using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// A project that the editor has open. It reads again only what has changed, and validates all of it.
/// </summary>
internal sealed class OpenProject
{
    private readonly EditorFiles editor;
    private ValidateResult? validation;
    private LiveUses? uses;

    public OpenProject(ProjectFolder folder, EditorFiles editor)
    {
        this.editor = editor;
        Folder = folder;
        Catalogs = new LiveCatalogs(folder, editor);
        Workspaces = new LiveWorkspaces(folder, editor);
        Catalogs.Load();
        Workspaces.Discover();
    }

    /// <summary>Reads the editor's text and the disk as they are now.</summary>
    public ProjectFolder Folder { get; }
    public LiveCatalogs Catalogs { get; }
    public LiveWorkspaces Workspaces { get; }

    /// <summary>With the last good version of each file.</summary>
    public LoadedProject? Loaded =>
        Catalogs.LastGood is { } store ? new LoadedProject(store, Workspaces.All, Workspaces.IsComplete) : null;

    public ValidateResult? Validation =>
        validation ??= Loaded is { } loaded ? Validate.Run(loaded, new ValidateRequest()).Value : null;

    /// <summary>Null while a manifest is unknown, since any entry may be used there.</summary>
    public LiveUses? Uses
    {
        get
        {
            if (Loaded is not { IsComplete: true } loaded)
                return null;
            uses ??= LiveUses.Load(loaded, Folder, editor);
            return uses.IsComplete ? uses : null;
        }
    }

    private bool ShowsCatalogs => Catalogs.LastGood is { } store && editor.Find(PathOf(store.Name)) is not null;

    public string PathOf(string name) => Paths.Normal(Path.GetFullPath(name, Folder.Root));

    /// <summary>A file as it was last read, with or without errors.</summary>
    public SourceFile? Latest(string path) => Catalogs.Files.Latest(path) ?? Workspaces.Files.Latest(path);

    public bool DependsOn(string path) => Catalogs.Files.Has(path) || Workspaces.Files.Has(path) || CountsUsesIn(path);

    public List<string> ChangedOnDisk(bool withWorkspaces) =>
        [
            .. Catalogs.Files.ChangedOnDisk(),
            .. uses?.Files.ChangedOnDisk() ?? [],
            .. withWorkspaces ? Workspaces.Files.ChangedOnDisk() : [],
        ];

    /// <summary>Takes in that these paths may have changed. Returns whether other files' hints may have too.</summary>
    public bool Notice(List<string> paths)
    {
        var editsCatalogs = paths.Exists(Catalogs.Files.Has);
        var manifests = paths.FindAll(Workspaces.Files.Has);
        validation = null;
        if (editsCatalogs)
            Catalogs.Load();
        var before = Workspaces.All;
        var keepsWorkspaces = manifests.TrueForAll(Workspaces.Reread);
        if (!keepsWorkspaces)
            Workspaces.Discover();
        if (editsCatalogs || !keepsWorkspaces || paths.Except(manifests).Any(CountsUsesIn))
        {
            uses = null;
            return true;
        }

        var changed = ChangedDependencies(before, Workspaces.All);
        if (changed.Count > 0)
            uses = uses?.After(Workspaces.All, changed);
        return changed.Count > 0 && ShowsCatalogs;
    }

    /// <summary>What <c>validate</c> would say, each with a place, and the unused entries.</summary>
    public List<Diagnostic> Problems()
    {
        // Whether the rc is up to date cannot be told from catalogs that are not.
        var findings = Validation?.Problems.Where(problem => problem.Location is not null || Catalogs.IsCurrent) ?? [];
        var unused = (ShowsCatalogs ? Uses?.Unused : null) ?? [];
        var faded = unused
            .DistinctBy(entry => entry.Location)
            .Select(entry => EditorProblems.UnusedEntry(entry.Location!.Value, entry.Package));
        List<Diagnostic> problems = [.. Catalogs.Problems, .. Workspaces.Problems, .. findings, .. faded];

        var heading = Catalogs.Outline?.Heading ?? SourceFile.Missing(ProjectFolder.ManifestName).At(0);
        return problems.ConvertAll(problem => problem.Location is null ? problem with { Location = heading } : problem);
    }

    private bool CountsUsesIn(string path) => uses is not null && uses.Files.Has(path);

    private static List<Dependency> ChangedDependencies(List<Workspace> before, List<Workspace> after)
    {
        List<Dependency> changed = [];
        foreach (var (old, edited) in before.Zip(after).Where(pair => !ReferenceEquals(pair.First, pair.Second)))
        {
            var differing = Meaning(old).ToHashSet();
            differing.SymmetricExceptWith(Meaning(edited));
            changed.AddRange(differing);
        }
        return changed;

        static IEnumerable<Dependency> Meaning(Workspace workspace) =>
            workspace.Dependencies.Select(each => new Dependency(each.Field, each.Key, each.Range));
    }
}
