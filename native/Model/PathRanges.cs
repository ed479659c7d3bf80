namespace Catalogs.Model;

/// <summary>
/// Yarn reads a relative path in an entry from the project root, and one in a manifest from that workspace.
/// </summary>
internal static class PathRanges
{
    private static readonly string[] Protocols = ["file:", "link:", "portal:", "exec:"];

    /// <summary>Whether a range names a folder or file of this machine, which has no other versions.</summary>
    public static bool IsLocal(string range) =>
        range is ['.' or '/', ..]
        || Protocols.Append("workspace:").Any(each => range.StartsWith(each, StringComparison.Ordinal));

    /// <summary>
    /// The range that means, in the workspace at <paramref name="to"/>, what it meant at <paramref name="from"/>.
    /// </summary>
    public static string Move(string range, string from, string to)
    {
        if (from == to)
            return range;
        if (range.StartsWith("patch:", StringComparison.Ordinal))
            return MovePatches(range, from, to);

        var protocol = Array.Find(Protocols, each => range.StartsWith(each, StringComparison.Ordinal));
        if (protocol is not null)
            return protocol + MovePath(range[protocol.Length..], from, to);

        var isBarePath = range is ['.', '/', ..] or ['.', '.', '/', ..];
        return isBarePath ? MovePath(range, from, to) : range;
    }

    /// <summary>Moves the paths of <c>patch:source#one&amp;two::parameters</c>.</summary>
    private static string MovePatches(string range, string from, string to)
    {
        var hash = range.IndexOf('#');
        if (hash < 0)
            return range;

        var start = hash + 1;
        var parameters = range.IndexOf("::", start, StringComparison.Ordinal);
        var end = parameters < 0 ? range.Length : parameters;
        var patches = range[start..end].Split('&');
        var moved = patches.Select(patch => IsPlainPath(patch) ? MovePath(patch, from, to) : patch);
        return range[..start] + string.Join('&', moved) + range[end..];
    }

    // "~/" is the project root wherever it is written; "builtin<...>" and "optional!..." are not plain paths.
    private static bool IsPlainPath(string patch) => !patch.StartsWith('~') && !patch.AsSpan().ContainsAny("<!");

    private static string MovePath(string path, string from, string to)
    {
        var isAbsolute = path is ['/', ..] or [_, ':', ..];
        if (isAbsolute)
            return path;

        var target = Segments($"{from}/{path}");
        var origin = Segments(to);
        var shared = target.Zip(origin).TakeWhile(pair => pair.First == pair.Second).Count();
        var up = origin.Count == shared ? ["."] : origin.Skip(shared).Select(_ => "..");
        var down = target.Skip(shared);
        return string.Join('/', up.Concat(down));
    }

    private static List<string> Segments(string path)
    {
        List<string> segments = [];
        foreach (var segment in path.Split('/'))
        {
            if (segment == ".." && segments is [.., not ".."])
                segments.RemoveAt(segments.Count - 1);
            else if (segment is not ("" or "."))
                segments.Add(segment);
        }
        return segments;
    }
}
