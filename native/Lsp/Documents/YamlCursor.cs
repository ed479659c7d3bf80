using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Lsp.Documents;

/// <summary>What is being typed at a place in a YAML file.</summary>
/// <param name="Path">The keys that lead there. Lists add nothing to it.</param>
/// <param name="Word">What a completion replaces, quotes included.</param>
internal sealed record YamlCursor(string[] Path, TextSpan Word, bool TakesKey, bool TakesValue, bool InFlow)
{
    /// <summary>The other keys of the map that a key here would be in, before and after the cursor.</summary>
    public List<string> Siblings { get; private init; } = [];

    /// <summary>Null in a comment, and where no word can start.</summary>
    public static YamlCursor? At(string text, int offset) => new Scanner(text, offset).Scan();

    /// <summary>The one that the word starts with, if any.</summary>
    public string QuoteIn(string text) =>
        Word.End > Word.Start && Tokens.IsQuote(text, Word.Start) ? $"{text[Word.Start]}" : "";

    /// <summary>How another word is written in its place.</summary>
    public string Spelling(string word, string text)
    {
        var quoting = QuoteIn(text) switch
        {
            "'" => Quoting.Single,
            "\"" => Quoting.Double,
            _ => Quoting.Plain,
        };
        // Words such as "off" and "true" are written bare, although a range of that text would be quoted.
        var isBare = quoting == Quoting.Plain && word.All(char.IsAsciiLetter);
        return isBare ? word : YamlScalars.Write(word, quoting, Quoting.Double, InFlow);
    }

    /// <summary>
    /// Goes by indentation and brackets, since the file rarely parses at that moment.
    /// </summary>
    private sealed class Scanner(string text, int cursor)
    {
        private readonly List<Level> block = [];
        private readonly List<Level> flow = [];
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

            if (InFlow || !lineHasKey)
            {
                var map = EnterMap(start);
                map.Key = text[start..end].Trim('"', '\'');
                map.Keys.Add(map.Key);
            }
            return colon + 1;
        }

        /// <summary>The map of a key that starts here.</summary>
        private Level EnterMap(int start)
        {
            if (InFlow)
                return flow[^1];
            lineHasKey = true;
            var column = start - lineStart;
            block.RemoveAll(parent => parent.Column > column);
            if (block.Count == 0 || block[^1].Column < column)
                block.Add(new Level(column, isMap: true));
            return block[^1];
        }

        /// <summary>Reads the rest of the text, for the keys of the map that the word is a key of.</summary>
        private List<string> KeysAround(TextSpan word)
        {
            var map = EnterMap(word.Start);
            cursor = int.MaxValue;
            for (var offset = word.End; offset < text.Length; )
            {
                var end = WordEnd(offset);
                offset = end > offset ? ReadWord(offset, end) : ReadPunctuation(offset);
            }
            return map.Keys;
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
                    flow.Add(new Level(0, isMap: text[offset] == '{'));
                    break;
                case ']' or '}' when InFlow:
                    flow.RemoveAt(flow.Count - 1);
                    break;
                case ',' when InFlow:
                    flow[^1].Key = null;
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
            var isValue = InFlow ? flow[^1] is not { IsMap: true, Key: null } : lineHasKey;
            var parents =
                InFlow || lineHasKey ? block : block.FindAll(parent => parent.Column < word.Start - lineStart);
            string[] path = [.. parents.Concat(flow).Select(each => each.Key).OfType<string>()];
            return new YamlCursor(path, word, !isValue, TakesValue: isValue || (lineHasDash && !InFlow), InFlow)
            {
                Siblings = isValue ? [] : KeysAround(word),
            };
        }
    }

    /// <summary>A map or a list that the scanner is inside.</summary>
    private sealed class Level(int column, bool isMap)
    {
        public int Column => column;
        public bool IsMap => isMap;
        public List<string> Keys { get; } = [];

        /// <summary>The one whose value is being read.</summary>
        public string? Key { get; set; }
    }
}
