using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>The edits that keep a copy of a file among this clone's own.</summary>
internal sealed record SpareCopy(string Name, List<FileEdit> Edits);

/// <summary>The two files, and the base of each difference from catalogs.yml to the rc.</summary>
/// <param name="Copy">Of catalogs.yml, if a base is missing and the last commit does not have its text.</param>
internal sealed record PullingProject(CatalogStore Store, Dictionary<Change, Base> Bases, SpareCopy? Copy)
{
    public static PullingProject Load(ProjectFolder folder, CatalogStore store, LastUpToDate? record)
    {
        var bases = BaseFinder.Find(new RcHistory(folder, store.Name), record, store.Catalogs, store.Rc.Catalogs);
        var source = store.Source!.Document.File;
        var isAtRisk =
            bases.Values.Any(each => each.GitProblem is not null)
            || (
                bases.Values.Any(each => each.IsMissing)
                && !ConflictedText.HaveSameLines(source, folder.ReadAt("HEAD", source.Name))
            );
        return new PullingProject(store, bases, isAtRisk ? CopyOf(source, folder) : null);
    }

    /// <summary>It is named after its text, so that no later copy takes its place.</summary>
    private static SpareCopy CopyOf(SourceFile file, ProjectFolder folder)
    {
        var name = $"{LastUpToDate.Folder}/before-pull-{Fingerprint.Of(file.Text)[..8]}.yml";
        SourceFile[] files =
        [
            SourceFile.Missing(LastUpToDate.IgnoreName).WithText(LastUpToDate.IgnoreText),
            new(name, file.Bytes),
        ];
        var missing = files.Where(each => !folder.Has(each.Name));
        return new(
            name,
            [.. missing.Select(each => new FileEdit(SourceFile.Missing(each.Name), each) { IsPrivate = true })]
        );
    }
}
