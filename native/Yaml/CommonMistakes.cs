using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Looks through a file that failed to parse for the usual mistakes, to name all of them in plain words.
/// <see cref="AllMasked"/> is false when one of them (a tab, a conflict marker) leaves the structure in doubt.
/// </summary>
internal sealed class CommonMistakes(SourceFile file, MaskedText masked)
{
    private readonly string text = masked.ToString();
    private readonly HashSet<string> anchors = [];
    private int flowDepth;

    public List<Diagnostic> Problems { get; } = [];
    public bool AllMasked { get; private set; } = true;

    public static CommonMistakes Find(SourceFile file, MaskedText masked)
    {
        var mistakes = new CommonMistakes(file, masked);
        for (var start = 0; start < mistakes.text.Length; start = mistakes.text.NextLineStart(start))
            mistakes.CheckLine(start, mistakes.text.LineEnd(start));
        return mistakes;
    }

    private void CheckLine(int start, int end)
    {
        var content = text.SkipSpaces(start);
        if (content == end || text[content] == '#')
            return;

        var opensConflict = text.AsSpan(start).StartsWith("<<<<<<<");
        var closesConflict = text.AsSpan(start).StartsWith(">>>>>>>");
        if (opensConflict || closesConflict)
        {
            // A conflict is named once, at its opening marker if it has one.
            if (opensConflict || AllMasked)
                AddUnmasked(SyntaxProblems.ConflictMarker(file.At(start)));
            return;
        }

        var tab = text.AsSpan(start..content).IndexOf('\t');
        if (flowDepth == 0 && tab >= 0)
            AddUnmasked(SyntaxProblems.Tab(file.At(start + tab)));
        if (text.AsSpan(content).StartsWith("```"))
            AddUnmasked(SyntaxProblems.CodeFence(file.At(content)));

        var offset = content;
        while (offset < end && text[offset] != '#')
        {
            var tokenEnd = CheckToken(offset, end);
            offset = text.SkipSpaces(tokenEnd);
        }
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
                return QuotedEnd(start, lineEnd);
            case '&':
                var anchorEnd = text.SkipProperty(start);
                anchors.Add(text[(start + 1)..anchorEnd]);
                return anchorEnd;
            default:
                var end = PlainEnd(start, lineEnd);
                CheckPlain(start, end);
                return end;
        }
    }

    private void CheckPlain(int start, int end)
    {
        var word = text[start..end].TrimEnd(' ', '\t');
        var space = word.IndexOf('\u00A0');
        if (space >= 0)
            AddUnmasked(SyntaxProblems.NoBreakSpace(file.At(start + space)));
        if (NeedsQuotes(word))
        {
            Problems.Add(SyntaxProblems.NeedsQuotes(file.At(start), word));
            masked.Mask(start);
        }
    }

    private bool NeedsQuotes(string word) =>
        word switch
        {
            // These start a folded block.
            ">" or ">-" or ">+" => false,
            ['@' or '>', ..] => true,
            ['*', .. var alias] => !anchors.Contains(alias),
            _ => false,
        };

    private int QuotedEnd(int start, int lineEnd)
    {
        var content = start + 1;
        var length = text.AsSpan(content..lineEnd).IndexOf(text[start]);
        return length < 0 ? lineEnd : content + length + 1;
    }

    private int PlainEnd(int start, int lineEnd)
    {
        var end = start + 1;
        while (end < lineEnd && !EndsPlain(end, lineEnd))
            end++;
        return end;
    }

    private bool EndsPlain(int offset, int lineEnd) =>
        text[offset] switch
        {
            ':' => offset + 1 == lineEnd || text[offset + 1] is ' ' or '\t',
            '#' => text[offset - 1] is ' ' or '\t',
            ',' or ']' or '}' => flowDepth > 0,
            _ => false,
        };

    private void AddUnmasked(Diagnostic problem)
    {
        Problems.Add(problem);
        AllMasked = false;
    }
}
