using Catalogs.Files;

namespace Catalogs.Lsp.Documents;

/// <summary>
/// Gives each file one path, through whichever symbolic links it is reached. Several threads call at once.
/// </summary>
internal sealed class RealPaths(IFiles disk)
{
    private readonly Dictionary<string, string> known = new(Paths.Comparer);

    public string Of(string path)
    {
        lock (known)
            return OfNormal(Paths.Normal(path));
    }

    private string OfNormal(string path)
    {
        if (known.TryGetValue(path, out var real))
            return real;
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;
        real = Path.Join(OfNormal(folder), Path.GetFileName(path));
        try
        {
            return known[path] = disk.FolderBehind(real) ?? real;
        }
        catch (Exception error) when (FileException.IsCause(error))
        {
            // Whoever reads the file says what is wrong with it.
            return real;
        }
    }
}
