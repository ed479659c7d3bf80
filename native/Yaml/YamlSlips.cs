using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Looks through a file that failed to parse for the usual slips, to name all of them in plain words.
/// <see cref="AllMasked"/> is false when one of them (a tab, a conflict marker) leaves the structure in doubt.
/// </summary>
internal sealed class YamlSlips(SourceFile file, MaskedText masked)
{
    private readonly string text = file.Text;
    private readonly HashSet<string> anchors = [];
    private int flowDepth;

    public List<Diagnostic> Problems { get; } = [];
    public bool AllMasked { get; private set; } = true;

    public static YamlSlips Find(SourceFile file, MaskedText masked)
    {
        var slips = new YamlSlips(file, masked);
        for (var start = 0; start < file.Text.Length; start = file.Text.NextLineStart(start))
            slips.CheckLine(start, file.Text.LineEnd(start));
        return slips;
    }

    private void CheckLine(int start, int end)
    {
        var content = text.SkipSpaces(start);
        if (content == end || text[content] == '#')
            return;

        if (text.AsSpan(start).StartsWith("<<<<<<<") || text.AsSpan(start).StartsWith(">>>>>>>"))
        {
            if (text[start] == '<' || AllMasked)
                Problems.Add(SyntaxProblems.ConflictMarker(file.At(start)));
            AllMasked = false;
            return;
        }
        if (flowDepth == 0 && text.AsSpan(start..content).IndexOf('\t') is >= 0 and var tab)
        {
            Problems.Add(SyntaxProblems.Tab(file.At(start + tab)));
            AllMasked = false;
        }
        if (text.AsSpan(content).StartsWith("```"))
        {
            Problems.Add(SyntaxProblems.CodeFence(file.At(content)));
            AllMasked = false;
        }
        for (var offset = content; offset < end && text[offset] != '#'; )
            offset = text.SkipSpaces(CheckToken(offset, end));
    }

    /// <summary>Returns the token's end.</summary>
    private int CheckToken(int start, int lineEnd)
    {
        switch (text[start])
        {
            case '[' or '{':
                flowDepth++;
                return start + 1;
            case ']' or '}':
                flowDepth = Math.Max(flowDepth - 1, 0);
                return start + 1;
            case ',' or ':':
            case '-' when start + 1 == lineEnd || text[start + 1] == ' ':
                return start + 1;
            case '"' or '\'':
                return text.AsSpan((start + 1)..lineEnd).IndexOf(text[start]) is >= 0 and var length
                    ? start + length + 2
                    : lineEnd;
            case '&':
                var anchorEnd = text.SkipProperty(start);
                anchors.Add(text[(start + 1)..anchorEnd]);
                return anchorEnd;
        }

        var end = PlainEnd(start, lineEnd);
        var word = text[start..end].TrimEnd(' ', '\t');
        if (word.IndexOf('\u00A0') is >= 0 and var space)
        {
            Problems.Add(SyntaxProblems.NoBreakSpace(file.At(start + space)));
            AllMasked = false;
        }
        if (
            word is ['@', ..] or ['>', _, ..] and not (">-" or ">+")
            || (word is ['*', .. var alias] && !anchors.Contains(alias))
        )
        {
            Problems.Add(SyntaxProblems.NeedsQuotes(file.At(start), word));
            masked.Mask(start);
        }
        return end;
    }

    private int PlainEnd(int start, int lineEnd)
    {
        var end = start + 1;
        while (
            end < lineEnd
            && !(text[end] == ':' && (end + 1 == lineEnd || text[end + 1] is ' ' or '\t'))
            && !(text[end] == '#' && text[end - 1] is ' ' or '\t')
            && !(flowDepth > 0 && text[end] is ',' or ']' or '}')
        )
        {
            end++;
        }
        return end;
    }
}
