using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Project;
using Catalogs.Project.Imports;
using Catalogs.Project.Rc;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Threads;

namespace Catalogs.Lsp.Projects;

/// <summary>A project's catalogs as they were when they last had no error, and what is wrong with them now.</summary>
internal sealed class LiveCatalogs(ProjectFolder folder, EditorFiles editor)
{
    private List<Diagnostic> rcProblems = [];
    private RcFile? rc;
    private CatalogsLock? pins;

    public SeenFiles Files { get; private set; } = new(editor);
    public List<Diagnostic> Problems { get; private set; } = [];

    /// <summary>Null until the files have been read without an error.</summary>
    public CatalogStore? LastGood { get; private set; }

    /// <summary>What to show after a reference: until then, what Yarn has in the rc.</summary>
    public CatalogStore? Shown => LastGood ?? (rc is null ? null : new CatalogStore(null, rc));

    public bool IsCurrent => !Problems.HasErrors();

    /// <summary>Whether the only errors are imports that the next install will pin.</summary>
    public bool AwaitsPins { get; private set; }

    /// <summary>Where things stand in the file in which people edit <see cref="LastGood"/>.</summary>
    public Outline? Outline { get; private set; }

    private ProjectLoader Loader => new(folder with { Files = Files });

    public void Load()
    {
        Files = new SeenFiles(editor);
        (rcProblems, pins) = ([], null);
        var reading = new Background<RcFile?>(() => Loader.ReadRc(rcProblems));
        ReadSource(() => rc = reading.Result);
    }

    /// <summary>After a keystroke in catalogs.yml. The rc, which is the larger, stays as it was read.</summary>
    public void RereadSource() => ReadSource(() => rc);

    private void ReadSource(Func<RcFile?> readRc)
    {
        var loader = Loader;
        List<Diagnostic> problems = [];
        var source = loader.ReadCatalogsFile(problems, () => pins ??= loader.ReadLock());
        var store = loader.Join(source, problems, readRc(), rcProblems);
        Problems = [.. loader.Problems, .. Files.Failures];

        AwaitsPins = AutoPin.IsNeeded(loader.Folder, Problems);
        if (store is null || !IsCurrent)
            return;
        LastGood = store;
        Outline = new Outline(store);
    }
}
