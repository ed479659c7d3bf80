using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Lsp.Documents;

/// <summary>What is being typed at a place in a YAML file.</summary>
/// <param name="Path">The keys that lead there. Lists add nothing to it.</param>
/// <param name="Word">What a completion replaces, quotes included.</param>
internal sealed record YamlCursor(string[] Path, TextSpan Word, bool TakesKey, bool TakesValue, bool InFlow)
{
    /// <summary>Null in a comment, and where no word can start.</summary>
    public static YamlCursor? At(string text, int offset) => new Scanner(text, offset).Scan();

    /// <summary>
    /// Goes by indentation and brackets up to the cursor, since the file rarely parses at that moment.
    /// </summary>
    private sealed class Scanner(string text, int cursor)
    {
        private readonly List<(int Column, string Key)> block = [];
        private readonly List<(bool IsMap, string? Key)> flow = [];
        private int lineStart;
        private bool lineHasKey;
        private bool lineHasDash;

        private bool InFlow => flow.Count > 0;

        public YamlCursor? Scan()
        {
            var offset = 0;
            while (offset < cursor || !Tokens.IsBlank(text, offset))
            {
                var end = WordEnd(offset);
                if (end > offset && end >= cursor)
                    return Describe(new TextSpan(offset, end));
                if (offset == cursor)
                    break;
                offset = end > offset ? ReadWord(offset, end) : ReadPunctuation(offset);
                if (offset > cursor)
                    return null;
            }
            var needsSpace = cursor > 0 && text[cursor - 1] is ':' or '-' or ']' or '}';
            return needsSpace ? null : Describe(new TextSpan(cursor, cursor));
        }

        /// <summary>The offset itself if no word starts there.</summary>
        private int WordEnd(int offset)
        {
            if (Tokens.IsQuote(text, offset))
                return Tokens.Quoted(text, offset).End;
            var isDash = text[offset] == '-' && Tokens.IsBlank(text, offset + 1);
            var isPunctuation = isDash || Tokens.IsBlank(text, offset) || "#&[]{},".Contains(text[offset]);
            return isPunctuation ? offset : Tokens.PlainEnd(text, offset, InFlow);
        }

        private int ReadWord(int start, int end)
        {
            var colon = text.SkipSpaces(end);
            if (!text.AsSpan(colon).StartsWith(':'))
                return end;

            var key = text[start..end].Trim('"', '\'');
            if (InFlow)
            {
                flow[^1] = (flow[^1].IsMap, key);
            }
            else if (!lineHasKey)
            {
                block.RemoveAll(parent => parent.Column >= start - lineStart);
                block.Add((start - lineStart, key));
                lineHasKey = true;
            }
            return colon + 1;
        }

        private int ReadPunctuation(int offset)
        {
            switch (text[offset])
            {
                case '#' or '\r' or '\n':
                    return StartLine(offset);
                case '&':
                    return text.SkipProperty(offset);
                case '-' when !InFlow:
                    // A list may be indented as far as its key.
                    block.RemoveAll(parent => parent.Column > offset - lineStart);
                    lineHasDash = true;
                    break;
                case '[' or '{':
                    flow.Add((text[offset] == '{', null));
                    break;
                case ']' or '}' when InFlow:
                    flow.RemoveAt(flow.Count - 1);
                    break;
                case ',' when InFlow:
                    flow[^1] = (flow[^1].IsMap, null);
                    break;
            }
            return offset + 1;
        }

        private int StartLine(int offsetAbove)
        {
            if (text.LineEnd(offsetAbove) >= cursor)
                return int.MaxValue;
            lineStart = text.NextLineStart(offsetAbove);
            lineHasKey = false;
            lineHasDash = false;

            // A bracket that was never closed ends with its key's block.
            var column = text.SkipSpaces(lineStart) - lineStart;
            var hasContent = text.RestOfLine(lineStart) is [not '#', ..];
            if (hasContent && block.Count > 0 && column <= block[^1].Column)
                flow.Clear();
            return lineStart;
        }

        private YamlCursor Describe(TextSpan word)
        {
            var isValue = InFlow ? flow[^1] is not (IsMap: true, Key: null) : lineHasKey;
            var parents =
                InFlow || lineHasKey ? block : block.FindAll(parent => parent.Column < word.Start - lineStart);
            string[] path =
            [
                .. parents.Select(parent => parent.Key),
                .. flow.Select(each => each.Key).OfType<string>(),
            ];
            return new YamlCursor(path, word, !isValue, TakesValue: isValue || (lineHasDash && !InFlow), InFlow);
        }
    }
}
