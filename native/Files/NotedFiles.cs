using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>
/// The files that a request depended on, as this system spells their paths. Its answer holds until one changes.
/// </summary>
/// <param name="Absent">The files that were looked for, and are not there.</param>
internal sealed record FilesRead(IReadOnlyList<string> Present, IReadOnlyList<string> Absent);

/// <summary>Notes the files that a request reads, or looks for in vain.</summary>
internal sealed class NotedFiles(IFiles below) : FilesOver(below)
{
    private readonly Lock noting = new();
    private readonly HashSet<string> present = [];
    private readonly HashSet<string> absent = [];

    public FilesRead Noted => new([.. present], [.. absent]);

    public override SourceFile Read(string path, string name)
    {
        var file = base.Read(path, name);
        Note(path, file.Exists ? present : absent);
        return file;
    }

    public override bool HasFile(string path)
    {
        var isThere = base.HasFile(path);
        if (!isThere)
            Note(path, absent);
        return isThere;
    }

    private void Note(string path, HashSet<string> paths)
    {
        lock (noting)
            paths.Add(Machine.SystemPath(path));
    }
}
