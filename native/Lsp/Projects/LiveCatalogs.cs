using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>A project's catalogs as they were when they last had no error, and what is wrong with them now.</summary>
internal sealed class LiveCatalogs(ProjectFolder folder, EditorFiles editor)
{
    public SeenFiles Files { get; private set; } = new(editor);
    public List<Diagnostic> Problems { get; private set; } = [];

    /// <summary>Null until the files have been read without an error.</summary>
    public CatalogStore? LastGood { get; private set; }

    public bool IsCurrent => !Problems.HasErrors();

    /// <summary>Where things stand in the file in which people edit <see cref="LastGood"/>.</summary>
    public Outline? Outline { get; private set; }

    public void Load()
    {
        Files = new SeenFiles(editor);
        var loader = new ProjectLoader(folder with { Files = Files });
        var store = loader.Catalogs();
        Problems = [.. loader.Problems, .. Files.Failures];
        if (store is null || !IsCurrent)
            return;
        LastGood = store;
        Outline = new Outline(store);
    }
}
