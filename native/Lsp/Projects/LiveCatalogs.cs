using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Project;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>A project's catalogs as they were when they last had no error, and what is wrong with them now.</summary>
internal sealed class LiveCatalogs(ProjectFolder folder, EditorFiles editor)
{
    public SeenFiles Files { get; private set; } = new(editor);
    public List<Diagnostic> Problems { get; private set; } = [];

    /// <summary>Null until the files have been read without an error.</summary>
    public CatalogStore? LastGood { get; private set; }

    /// <summary>What references are shown from: <see cref="LastGood"/>, or without that the rc alone.</summary>
    public CatalogStore? Shown { get; private set; }

    public bool IsCurrent => !Problems.HasErrors();

    /// <summary>Whether the only errors are imports that the next install will pin.</summary>
    public bool AwaitsPins { get; private set; }

    /// <summary>Where things stand in the file in which people edit <see cref="LastGood"/>.</summary>
    public Outline? Outline { get; private set; }

    public void Load()
    {
        Files = new SeenFiles(editor);
        var loader = new ProjectLoader(folder with { Files = Files });
        var store = loader.Catalogs();
        Problems = [.. loader.Problems, .. Files.Failures];
        AwaitsPins = AutoSync.LacksOnlyPins(loader.Folder, Problems);
        if (store is not null && IsCurrent)
            (LastGood, Outline) = (store, new Outline(store));
        Shown = LastGood ?? (loader.ReadRc([]) is { } rc ? new CatalogStore(null, rc) : null);
    }
}
