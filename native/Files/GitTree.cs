using System.Text;
using Catalogs.Messages;

namespace Catalogs.Files;

/// <summary>
/// The files of one commit, by their paths from the top of the repository. Starting git costs more than reading a
/// thousand files through it, so the files that a project is made of are read at once.
/// </summary>
internal sealed class GitTree
{
    private const string LinkMode = "120000";

    private readonly Repository repository;
    private readonly Dictionary<string, string> fileIds = [];
    private readonly Dictionary<string, string> linkIds = [];
    private readonly Dictionary<string, List<string>> subfolders = new() { [""] = [] };
    private readonly Dictionary<string, byte[]> blobs;

    /// <param name="readAhead">The names, without a folder, of the files that are likely to be read.</param>
    public GitTree(Repository repository, string commit, IReadOnlyList<string> readAhead)
    {
        this.repository = repository;
        var listing = repository.Require(["ls-tree", "-r", "-t", "-z", "--full-tree", commit]).Text;
        foreach (var line in listing.Split('\0', StringSplitOptions.RemoveEmptyEntries))
            Add(line);

        var likely = fileIds.Where(file => readAhead.Contains(Split(file.Key).Name)).Select(file => file.Value);
        blobs = ReadBlobs([.. likely.Concat(linkIds.Values).Distinct()]);
    }

    public bool HasFile(string path) => fileIds.ContainsKey(path);

    public bool HasFolder(string path) => subfolders.ContainsKey(path);

    /// <summary>The names of a folder's folders and links.</summary>
    public IEnumerable<string> FoldersAndLinksIn(string path) => subfolders.GetValueOrDefault(path, []);

    public string? TargetOf(string path) =>
        linkIds.TryGetValue(path, out var id) ? Encoding.UTF8.GetString(blobs[id]) : null;

    public byte[]? Read(string path)
    {
        if (!fileIds.TryGetValue(path, out var id))
            return null;
        return blobs.GetValueOrDefault(id) ?? ReadBlobs([id])[id];
    }

    private static (string Folder, string Name) Split(string path)
    {
        var slash = path.LastIndexOf('/');
        return (path[..Math.Max(slash, 0)], path[(slash + 1)..]);
    }

    /// <summary>Takes <c>mode type id\tpath</c>. A folder is listed before what is in it.</summary>
    private void Add(string line)
    {
        var tab = line.IndexOf('\t');
        var words = line[..tab].Split(' ');
        var (mode, type, id) = (words[0], words[1], words[2]);
        var path = line[(tab + 1)..];
        if (type == "blob" && mode != LinkMode)
        {
            fileIds[path] = id;
            return;
        }

        var (folder, name) = Split(path);
        subfolders[folder].Add(name);
        // A submodule is an empty folder here: its files are another repository's.
        if (mode == LinkMode)
            linkIds[path] = id;
        else
            subfolders[path] = [];
    }

    /// <summary>git answers each id with <c>id blob size</c> and the content, each with a line break.</summary>
    private Dictionary<string, byte[]> ReadBlobs(List<string> ids)
    {
        var input = Encoding.ASCII.GetBytes(string.Concat(ids.Select(id => id + "\n")));
        var rest = repository.Require(["cat-file", "--batch", "--buffer"], input).Bytes.AsSpan();
        Dictionary<string, byte[]> read = new(ids.Count);
        foreach (var id in ids)
        {
            var headerEnd = rest.IndexOf((byte)'\n');
            var header = Encoding.ASCII.GetString(rest[..headerEnd]);
            if (header.Split(' ') is not [_, "blob", var sizeText])
                throw new FileException(ReleaseProblems.GitFailed($"The repository lacks the object {id}."));

            var size = int.Parse(sizeText, provider: null);
            read[id] = rest.Slice(headerEnd + 1, size).ToArray();
            rest = rest[(headerEnd + size + 2)..];
        }
        return read;
    }
}
