using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>
/// Everything that the engine reads comes through here, so a project can be on disk, in an editor or in a revision.
/// Paths are absolute. Several threads call at once.
/// </summary>
internal interface IFiles
{
    /// <summary>For reading the history of these files.</summary>
    IGit Git { get; }

    /// <summary>A copy of the environment variables, which Yarn fills into the rc.</summary>
    Dictionary<string, string> ReadEnvironment();

    /// <summary>The file under the given name, or a missing one.</summary>
    /// <exception cref="FileException">It is there, but cannot be read.</exception>
    SourceFile Read(string path, string name);

    bool HasFile(string path);

    bool HasFolder(string path);

    /// <summary>The names of the folders, and of the links to folders, in a folder that exists.</summary>
    IEnumerable<string> FoldersIn(string path);

    /// <summary>Where a link to a folder leads, by a path with no link in it. Null if the path is no link.</summary>
    string? FolderBehind(string path);
}
