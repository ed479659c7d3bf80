using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>A source's file, as it is now.</summary>
/// <param name="Version">Null for a path.</param>
internal sealed record FetchedSource(SourceFile File, string? Version = null)
{
    /// <summary>Git may check a path out with either line end, and that is no change of the source.</summary>
    public string Hash => $"sha256-{(Version is null ? Sha256.OfText(File) : Sha256.Of(File.Bytes))}";

    /// <summary>The files of a package or a folder of which the first that exists is the source.</summary>
    public static string[] NamesFor(Import import) =>
        import.File is null ? [CatalogsFile.UsualName, CatalogsFile.OtherName] : [import.File];
}

/// <summary>Reads the sources that are paths. Those start at the project root.</summary>
internal sealed class PathSources(ProjectFolder folder)
{
    /// <summary>A path as <c>imports</c> has it, for one that was typed where the command runs.</summary>
    public string FromRoot(string typed)
    {
        if (typed is not ['.', ..] || typed.Contains('\0'))
            return typed;
        var name = folder.NameOf(WrittenPath.Resolve(typed, folder.Cwd)).TrimEnd('/');
        return name is "." or ".." or ['.', '.', '/', ..] ? name : $"./{name}";
    }

    public Outcome<FetchedSource> Read(Import import)
    {
        var path = FileOf(import, out var name);
        if (folder.NameOf(path) is CatalogsFile.UsualName or CatalogsFile.OtherName or CatalogsLock.Name)
            return ImportProblems.OwnFile(import);
        return folder.Files.HasFile(path)
            ? new FetchedSource(folder.Files.Read(path, name))
            : ImportProblems.NoSuchPath(import, name);
    }

    /// <param name="name">What to call it.</param>
    public string FileOf(Import import, out string name)
    {
        var path = WrittenPath.Resolve(import.From, folder.Root);
        name = import.From;
        if (import.File is null && !folder.Files.HasFolder(path))
            return path;
        var names = FetchedSource.NamesFor(import);
        var inside = Array.Find(names, each => folder.Files.HasFile(Path.Join(path, each))) ?? names[0];
        name = $"{name.TrimEnd('/')}/{inside}";
        return Path.GetFullPath(Path.Join(path, inside));
    }

    /// <summary>The pins whose file has changed. One that is not there, as in CI, is not known to have.</summary>
    public List<Pin> Changed(List<Pin> pins) =>
        pins.FindAll(pin => pin.Import.IsPath && Read(pin.Import).Value is { } source && source.Hash != pin.Hash);
}
