using Catalogs.Files;
using Catalogs.Lsp.Edits;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>What <c>validate</c> would say of a project, each with a place, and what only an editor is told.</summary>
internal static class ShownProblems
{
    /// <summary>Past this many edited lines, one hint on <c>list</c> stands for them all.</summary>
    private const int MostEditedLines = 50;

    public static List<Diagnostic> Of(OpenProject project)
    {
        var catalogs = project.Catalogs;
        var ofFiles = catalogs.Problems.Select(problem =>
            catalogs.AwaitsPins && problem.IsError ? EditorProblems.PinnedByInstall(problem.Location) : problem
        );
        var findings = (project.Validation?.Problems ?? []).Where(problem =>
            problem.Code != CatalogProblems.OutOfDateCode
        );
        var unused = (project.ShowsCatalogs ? project.Uses?.Unused : null) ?? [];
        var faded = unused
            .DistinctBy(entry => entry.Location)
            .Select(entry => EditorProblems.UnusedEntry(entry.Location!, entry.Package));
        return
        [
            .. Placed([.. ofFiles, .. project.Workspaces.Problems, .. findings, .. faded], project),
            .. OfRc(project),
        ];
    }

    /// <summary>
    /// What to say of an rc that is out of date. Nothing while the catalogs have errors, since it cannot be told then.
    /// </summary>
    public static IEnumerable<Diagnostic> OfRc(OpenProject project)
    {
        if (project.Catalogs is not { IsCurrent: true, LastGood: { } store })
            return [];
        if (store.IsUpToDate)
            return project.Sync.Unsaved(store) is { } unsaved ? Placed([unsaved], project) : [];
        if (!project.WillApply)
            return Placed([store.OutOfDate(EditedFile.Of(store, project.Sync.BasesOf(store)))], project);

        var hints = store.Drift.Select(change => EditorProblems.AppliedByInstall(LineOf(change, store), store.Rc.Name));
        var distinct = hints.Distinct().ToList();
        return Placed(
            distinct.Count is > 0 and <= MostEditedLines
                ? distinct
                : [EditorProblems.AppliedByInstall(null, store.Rc.Name)],
            project
        );
    }

    /// <summary>Null if the entry is gone, or is not in catalogs.yml.</summary>
    private static Location? LineOf(Change change, CatalogStore store) =>
        store.Catalogs.Find(change.Group, change.Package) is { IsImported: false } entry ? entry.Location : null;

    private static IEnumerable<Diagnostic> Placed(List<Diagnostic> problems, OpenProject project)
    {
        var heading = project.Catalogs.Outline?.Heading ?? SourceFile.Missing(ProjectFolder.ManifestName).At(0);
        return problems.Select(problem => problem.Location is null ? problem with { Location = heading } : problem);
    }
}
