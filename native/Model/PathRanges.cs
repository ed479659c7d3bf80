namespace Catalogs.Model;

/// <summary>Yarn reads a relative path in an entry from the project root, and one in a manifest from that workspace.</summary>
internal static class PathRanges
{
    private static readonly string[] Protocols = ["file:", "link:", "portal:", "exec:"];

    /// <summary>The range that means, in the workspace at <paramref name="to"/>, what it meant at <paramref name="from"/>.</summary>
    public static string Move(string range, string from, string to)
    {
        if (from == to)
            return range;
        if (range.StartsWith("patch:", StringComparison.Ordinal) && range.IndexOf('#') is > 0 and var hash)
        {
            var end = range.IndexOf("::", hash, StringComparison.Ordinal) is > 0 and var parameters
                ? parameters
                : range.Length;
            // "~/" is the project root wherever it is written; "builtin<...>" and "optional!..." are not plain paths.
            var patches = range[(hash + 1)..end]
                .Split('&')
                .Select(path =>
                    path.AsSpan().ContainsAny("<!") || path.StartsWith('~') ? path : MovePath(path, from, to)
                );
            return range[..(hash + 1)] + string.Join('&', patches) + range[end..];
        }
        if (Array.Find(Protocols, protocol => range.StartsWith(protocol, StringComparison.Ordinal)) is { } prefix)
            return prefix + MovePath(range[prefix.Length..], from, to);
        return range is ['.', '/', ..] or ['.', '.', '/', ..] ? MovePath(range, from, to) : range;
    }

    private static string MovePath(string path, string from, string to)
    {
        if (path is ['/', ..] or [_, ':', ..])
            return path;
        var (target, origin) = (Segments($"{from}/{path}"), Segments(to));
        var shared = target.Zip(origin).TakeWhile(pair => pair.First == pair.Second).Count();
        return string.Join(
            '/',
            [.. origin.Count == shared ? ["."] : Enumerable.Repeat("..", origin.Count - shared), .. target.Skip(shared)]
        );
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
