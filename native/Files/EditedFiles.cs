using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>A project's files as they will be once some edits are written.</summary>
internal sealed class EditedFiles(ProjectFolder project, IEnumerable<FileEdit> edits) : FilesOver(project.Files)
{
    private readonly Dictionary<string, SourceFile> byPath = edits.ToDictionary(
        edit => project.PathOf(edit.After.Name),
        edit => edit.After
    );

    /// <summary>
    /// Makes edits that were planned on the files as <paramref name="earlier"/> leaves them start from the files as
    /// they are now, so that each has the effect of both.
    /// </summary>
    public static List<FileEdit> Rebase(IEnumerable<FileEdit> later, IEnumerable<FileEdit> earlier)
    {
        var originals = earlier.ToDictionary(edit => edit.After.Name, edit => edit.Before);
        return
        [
            .. later.Select(edit => edit with { Before = originals.GetValueOrDefault(edit.After.Name, edit.Before) }),
        ];
    }

    public override SourceFile Read(string path, string name) =>
        byPath.GetValueOrDefault(path) ?? base.Read(path, name);

    public override bool HasFile(string path) => byPath.ContainsKey(path) || base.HasFile(path);
}
