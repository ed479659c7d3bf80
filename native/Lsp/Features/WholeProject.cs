using Catalogs.Features.Apply;
using Catalogs.Files;
using Catalogs.Lsp.Projects;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>
/// The project loaded afresh, as a command loads it, for the edits that remove or move entries: the last good version
/// of a file could lack a use, which would be left as a broken reference. One load serves all the offers of a request.
/// </summary>
internal sealed class WholeProject
{
    private readonly IReadOnlyList<FileEdit> applied;
    private readonly ProjectLoader loader;
    private readonly LoadedProject? project;

    /// <summary>As with a command under <c>sync: auto</c>, edits are planned on an rc that is up to date.</summary>
    public WholeProject(OpenProject open)
    {
        applied = (open.WillApply ? Apply.Run(open.Catalogs.LastGood!).Value?.Edits : null) ?? [];
        loader = new ProjectLoader(open.Folder with { Files = new EditedFiles(open.Folder, applied) });
        project = loader.ProjectWithEveryUse();
    }

    public Outcome<List<FileEdit>> Plan(Func<LoadedProject, Outcome<List<FileEdit>>> plan)
    {
        if (project is null)
            return new Refusal(loader.Problems);
        var planned = plan(project);
        return planned.IsRefused ? planned : EditedFiles.Rebase(planned.Value, applied);
    }
}
