using System.Buffers;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Reads the YAML that nearly every file is written in, several times faster than YamlDotNet: block maps and lists of
/// one-line scalars without escapes, and one-line lists in brackets. It reports nothing. Whatever else it meets, a
/// mistake included, it leaves the whole file to <see cref="YamlReader"/>, whose nodes it must equal.
/// </summary>
internal sealed class PlainReader
{
    private const int Nesting = 16;

    /// <summary>YAML limits a key to 1,024 characters, with its quotes.</summary>
    private const int KeyLength = 1000;

    /// <summary>The column past the last line, which closes every block.</summary>
    private const int NoLine = -1;

    private static readonly SearchValues<char> Indicators = SearchValues.Create("-?:,[]{}#&*!|>'\"%@` \r\n");
    private static readonly SearchValues<char> BlockStops = SearchValues.Create(":#\r\n");
    private static readonly SearchValues<char> FlowStops = SearchValues.Create(":#\r\n,[]{}?");
    private static readonly SearchValues<char> PrintableOrLineFeed = SearchValues.Create(
        "\n !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~"
    );

    private readonly string text;
    private int position;
    private int lineStart;
    private int entries;
    private Quoting? firstQuoting;

    private PlainReader(string text) => this.text = text;

    private char Current => position < text.Length ? text[position] : '\n';
    private int Column => position < text.Length ? position - lineStart : NoLine;
    private bool IsAtItem => text.AsSpan(position).StartsWith("- ");

    /// <summary>Null when the file is not of that form.</summary>
    public static YamlDocument? TryRead(SourceFile file, YamlDialect dialect)
    {
        if (!HasOnlyOrdinaryCharacters(file.Text))
            return null;

        var reader = new PlainReader(file.Text);
        reader.SkipBlankLines();
        var root = reader.Column == 0 ? reader.ReadMap(1) : null;
        if (root is null || reader.Column != NoLine || reader.entries > Limits.Entries)
            return null;
        return new YamlDocument(file, dialect, root, file.Text.Length, reader.firstQuoting ?? Quoting.Double);
    }

    /// <summary>No tab, control character, surrogate or line break but LF and CRLF.</summary>
    private static bool HasOnlyOrdinaryCharacters(ReadOnlySpan<char> rest)
    {
        while (rest.IndexOfAnyExcept(PrintableOrLineFeed) is >= 0 and var index)
        {
            var isOrdinary = rest[index] switch
            {
                '\r' => rest[index..].StartsWith("\r\n"),
                '\u2028' or '\u2029' => false,
                var other => other is >= '\u00A0' and <= '\uD7FF',
            };
            if (!isOrdinary)
                return false;
            rest = rest[(index + 1)..];
        }
        return true;
    }

    private YamlMap? ReadMap(int depth)
    {
        if (depth > Nesting)
            return null;

        var column = Column;
        List<YamlPair> pairs = [];
        while (Column == column)
        {
            var pair = ReadPair(column, depth);
            if (pair is null || ++entries > Limits.Entries)
                return null;
            pairs.Add(pair);
        }

        var byName = new Dictionary<string, YamlPair>(pairs.Count);
        var hasRepeats = !pairs.TrueForAll(pair => byName.TryAdd(pair.Name, pair));
        if (hasRepeats || Column > column)
            return null;
        return Spanning(new YamlMap(pairs, byName, isFlow: false), pairs[0].Start, pairs[^1].End);
    }

    private YamlPair? ReadPair(int column, int depth)
    {
        var key = ReadScalar(BlockStops);
        if (key is not { Value: not "<<" and { Length: < KeyLength } } || position != key.End || !IsAtColon())
            return null;
        // YamlDotNet reads on past the colon when a word of the key looks like an alias.
        if (key.Value.Contains(" *", StringComparison.Ordinal))
            return null;

        var colonEnd = ++position;
        YamlNode? value;
        if (!TryEndLine())
            value = ReadRestOfLine();
        else if (Column >= column && IsAtItem)
            value = ReadList(depth + 1);
        else if (Column > column)
            value = ReadMap(depth + 1);
        else
            value = Spanning(new YamlScalar("", Quoting.Plain), colonEnd, colonEnd);
        return value is null ? null : new YamlPair(key.Value, key, colonEnd, value, IsMerge: false);
    }

    private YamlSequence? ReadList(int depth)
    {
        var start = position;
        var column = Column;
        List<YamlNode> items = [];
        while (Column == column && IsAtItem)
        {
            position++;
            SkipSpaces();
            var item = IsAtKey() ? ReadMap(depth + 1) : ReadRestOfLine();
            if (item is null || ++entries > Limits.Entries)
                return null;
            items.Add(item);
        }
        return Column > column ? null : Spanning(new YamlSequence(items, isFlow: false), start, items[^1].End);
    }

    private YamlNode? ReadRestOfLine()
    {
        YamlNode? node = Current switch
        {
            '[' => ReadBrackets(),
            '{' => ReadEmptyBraces(),
            _ => ReadScalar(BlockStops),
        };
        return node is not null && TryEndLine() ? node : null;
    }

    private YamlMap? ReadEmptyBraces()
    {
        if (!text.AsSpan(position).StartsWith("{}"))
            return null;
        position += 2;
        return Spanning(new YamlMap([], [], isFlow: true), position - 2, position);
    }

    private YamlSequence? ReadBrackets()
    {
        var start = position++;
        List<YamlNode> items = [];
        for (SkipSpaces(); Current != ']'; SkipSpaces())
        {
            var item = ReadScalar(FlowStops);
            SkipSpaces();
            if (item is null || Current is not (',' or ']') || ++entries > Limits.Entries)
                return null;
            items.Add(item);
            if (Current == ',')
                position++;
        }
        return Spanning(new YamlSequence(items, isFlow: true), start, ++position);
    }

    private YamlScalar? ReadScalar(SearchValues<char> stops)
    {
        if (Current is '"' or '\'')
            return ReadQuoted();
        if (Indicators.Contains(Current) || text.AsSpan(position).StartsWith("..."))
            return null;

        var start = position;
        while (true)
        {
            var distance = text.AsSpan(position).IndexOfAny(stops);
            position = distance < 0 ? text.Length : position + distance;
            var isPartOfText = Current == ':' ? !IsAtColon() : Current == '#' && text[position - 1] != ' ';
            if (stops == FlowStops || !isPartOfText)
                break;
            position++;
        }
        var value = text.AsSpan(start, position - start).TrimEnd(' ');
        position = start + value.Length;
        return Spanning(new YamlScalar(value.ToString(), Quoting.Plain), start, position);
    }

    private YamlScalar? ReadQuoted()
    {
        var quote = Current;
        var start = position;
        var rest = text.AsSpan(start + 1);
        var length = rest.IndexOfAny(quote, '\\', '\n');
        if (length < 0 || rest[length] != quote)
            return null;

        var quoting = quote == '"' ? Quoting.Double : Quoting.Single;
        firstQuoting ??= quoting;
        position = start + length + 2;
        return Spanning(new YamlScalar(rest[..length].ToString(), quoting), start, position);
    }

    private bool IsAtKey()
    {
        var start = position;
        var isKey = ReadScalar(BlockStops) is not null && IsAtColon();
        position = start;
        return isKey;
    }

    private bool IsAtColon() => text.AsSpan(position) is [':'] or [':', ' ' or '\r' or '\n', ..];

    /// <summary>Moves to the next line with content, if only a comment is left on this one.</summary>
    private bool TryEndLine()
    {
        SkipSpaces();
        var isAtEnd = Current is '\r' or '\n' || (Current == '#' && text[position - 1] == ' ');
        if (isAtEnd)
            SkipBlankLines();
        return isAtEnd;
    }

    private void SkipBlankLines()
    {
        for (SkipSpaces(); position < text.Length && Current is '#' or '\r' or '\n'; SkipSpaces())
        {
            var lineFeed = text.IndexOf('\n', position);
            position = lineFeed < 0 ? text.Length : lineFeed + 1;
            lineStart = position;
        }
    }

    private void SkipSpaces()
    {
        var end = position;
        while (end < text.Length && text[end] == ' ')
            end++;
        position = end;
    }

    private static T Spanning<T>(T node, int start, int end)
        where T : YamlNode
    {
        node.Start = start;
        node.PropertiesEnd = start;
        node.End = end;
        return node;
    }
}
