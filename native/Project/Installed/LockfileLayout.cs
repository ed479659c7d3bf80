using Catalogs.Text;

namespace Catalogs.Project.Installed;

/// <summary>
/// Tells whether a yarn.lock is laid out as <see cref="Lockfile"/> expects. Its version number cannot tell: Yarn raises
/// that without changing the layout, and a formatter changes the layout without raising it.
/// </summary>
internal static class LockfileLayout
{
    /// <summary>The offset of the first line that Yarn 2 to 4 would not write. Null if there is none.</summary>
    public static int? FirstUnknownLine(string text)
    {
        if (text.AsSpan().Trim() is "{}")
            return null;
        var block = ReadOnlySpan<char>.Empty;
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            var line = text.AsSpan(offset..text.LineEnd(offset)).TrimEnd();
            var content = line.TrimStart(' ');
            if (content is [] or ['#', ..] || IsConflictMarker(line))
                continue;
            // Yarn Classic has no colon there, and its heading may have been removed.
            if (line.StartsWith("  version \""))
                return null;

            var indent = line.Length - content.Length;
            if (indent <= 2)
                block = indent == 2 && content is [.. var name, ':'] ? name : [];
            var isKnown = indent switch
            {
                0 => IsHeading(content),
                2 => block.IsEmpty ? IsPair(content) : IsKnownBlock(block),
                4 when block is "dependencies" => IsPair(content),
                _ => !block.IsEmpty && block is not "dependencies",
            };
            if (!isKnown)
                return offset;
        }
        return null;
    }

    private static bool IsConflictMarker(ReadOnlySpan<char> line) =>
        line.StartsWith("<<<<<<<")
        || line.StartsWith("|||||||")
        || line.StartsWith("=======")
        || line.StartsWith(">>>>>>>");

    /// <summary>A key that is too long for YAML's usual form takes two lines, after <c>?</c> and <c>:</c>.</summary>
    private static bool IsHeading(ReadOnlySpan<char> line) =>
        line is "__metadata:" or ['?' or ':', ' ', ..] || (line is [not ('\'' or '{'), .., ':'] && line.Contains('@'));

    /// <summary>A key with one text after it, which is plain or in double quotes.</summary>
    private static bool IsPair(ReadOnlySpan<char> line) =>
        line.IndexOf(": ") is > 0 and var colon
        && line is not (['-', ' ', ..] or ['\'', ..])
        && line[colon + 2] is not ('{' or '[' or '\'');

    private static bool IsKnownBlock(ReadOnlySpan<char> name) =>
        name is "dependencies" or "peerDependencies" or "dependenciesMeta" or "peerDependenciesMeta" or "bin";
}
