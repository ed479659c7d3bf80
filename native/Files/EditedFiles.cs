using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>A project's files as they will be once some edits are written.</summary>
internal sealed class EditedFiles(ProjectFolder project, IEnumerable<FileEdit> edits) : FilesOver(project.Files)
{
    private readonly Dictionary<string, SourceFile> byPath = edits.ToDictionary(
        edit => project.PathOf(edit.After.Name),
        edit => edit.After
    );

    public override SourceFile Read(string path, string name) =>
        byPath.GetValueOrDefault(path) ?? base.Read(path, name);

    public override bool HasFile(string path) => byPath.ContainsKey(path) || base.HasFile(path);
}
