namespace Catalogs.Text;

/// <summary>Users' text in Markdown. In a code span it can be no markup, link or mention of a team.</summary>
internal static class Markdown
{
    public static string Code(string text)
    {
        var line = string.Concat(text.Select((each, index) => Unprintable.IsAt(text, index) ? ' ' : each));
        var fence = new string('`', LongestRunOfBackticks(line) + 1);
        var needsPadding = line is [] or ['`' or ' ', ..] or [.., '`' or ' '];
        return needsPadding ? $"{fence} {line} {fence}" : $"{fence}{line}{fence}";
    }

    /// <summary>Takes a span that <see cref="Code"/> wrote off the start of a text. Null if there is none.</summary>
    public static string? TakeCode(ref string text)
    {
        var fence = text[..(text.Length - text.AsSpan().TrimStart('`').Length)];
        var end = fence == "" ? -1 : text.IndexOf(fence, fence.Length, StringComparison.Ordinal);
        if (end < 0)
            return null;
        var code = text[fence.Length..end];
        text = text[(end + fence.Length)..];
        return code is [' ', .. var padded, ' '] ? padded : code;
    }

    /// <summary>
    /// A pipe ends a table's cell even in a code span. Renderers disagree on a backslash before an escaped pipe, so a
    /// space parts the two.
    /// </summary>
    public static string Row(params IEnumerable<string> cells)
    {
        var escaped = cells.Select(cell => cell.Replace(@"\|", @"\ |").Replace("|", @"\|"));
        return $"| {string.Join(" | ", escaped)} |";
    }

    private static int LongestRunOfBackticks(string text)
    {
        var longest = 0;
        var run = 0;
        foreach (var character in text)
        {
            run = character == '`' ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }
        return longest;
    }
}
