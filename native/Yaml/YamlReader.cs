using Catalogs.Messages;
using Catalogs.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Catalogs.Yaml;

/// <summary>Builds nodes with exact spans from YamlDotNet's events, within the limits on nesting and aliases.</summary>
internal sealed class YamlReader
{
    private readonly SourceFile file;
    private readonly string text;
    private readonly YamlDialect dialect;
    private readonly MaskedText masked;
    private readonly Parser parser;
    private readonly List<Diagnostic> problems = [];
    private readonly Dictionary<string, Anchored> anchors = [];

    private long size;
    private long characters;
    private int deepest;
    private Quoting? firstQuoting;

    private YamlReader(SourceFile file, YamlDialect dialect, MaskedText masked)
    {
        this.file = file;
        this.dialect = dialect;
        this.masked = masked;
        text = file.Text;
        // Yarn's parser ends the last line too, which a block scalar there would otherwise gain in an edit.
        var lastBreak = dialect == YamlDialect.Yarn && text is [.., not ('\n' or '\r')] ? "\n" : "";
        parser = new Parser(new PeekingScanner(masked.ToString() + lastBreak));
    }

    /// <summary>An anchor's node, and what each alias of it counts towards the limits.</summary>
    /// <param name="Node">Null while its own content is still being read.</param>
    private sealed record Anchored(YamlNode? Node, long Size, long Characters, int Height);

    /// <summary>
    /// Adds what is wrong to <paramref name="problems"/>. Null when the file's structure cannot be made out.
    /// </summary>
    public static YamlDocument? Read(SourceFile file, YamlDialect dialect, List<Diagnostic> problems) =>
        PlainReader.TryRead(file, dialect) ?? ReadAnyForm(file, dialect, problems);

    /// <summary>As <see cref="Read"/>, but always through YamlDotNet.</summary>
    public static YamlDocument? ReadAnyForm(SourceFile file, YamlDialect dialect, List<Diagnostic> problems)
    {
        // YamlDotNet takes NUL for the end of the text, and would drop the rest without a word.
        var nul = file.Text.IndexOf('\0');
        if (nul >= 0)
        {
            problems.Add(SyntaxProblems.NotText(file.At(nul)));
            return null;
        }

        var masked = new MaskedText(file.Text);
        var reader = new YamlReader(file, dialect, masked);
        var document = reader.ReadDocument(out var malformed);
        var leniency = document is null ? new Leniency(file.Text, masked) : null;
        var hidTabs = leniency is not null && leniency.HideTabs();
        if (hidTabs)
            ReadAgain();
        var hidSettings = document is null && dialect == YamlDialect.Yarn && leniency!.HideOtherSettings();
        if (hidSettings)
            ReadAgain();

        var mistakes = malformed ? CommonMistakes.Find(file, masked) : null;
        if (mistakes is { Problems.Count: > 0 })
        {
            problems.AddRange(mistakes.Problems);
            if (!mistakes.AllMasked)
                return null;
            // With the mistakes masked the file parses, so its other problems are reported in the same run.
            ReadAgain();
        }
        problems.AddRange(reader.problems);
        return document;

        void ReadAgain()
        {
            reader = new YamlReader(file, dialect, masked) { Hidden = leniency?.Hidden };
            document = reader.ReadDocument(out malformed);
        }
    }

    private Dictionary<int, DelimitedValue>? Hidden { get; init; }

    private ParsingEvent Current => parser.Current!;

    private YamlDocument? ReadDocument(out bool malformed)
    {
        malformed = false;
        try
        {
            return ReadStream();
        }
        catch (YamlException error)
        {
            var lastGoodMark = parser.Current?.End ?? error.Start;
            var mark = error.Start.Index > 0 ? error.Start : lastGoodMark;
            problems.Add(SyntaxProblems.InvalidYaml(At(mark), error.Message));
        }
        // YamlDotNet's scanner fails with these on some malformed flow collections and escapes.
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            var mark = parser.Current?.End ?? Mark.Empty;
            var reason = "A bracket, quote or escape from here on is unclosed, malformed or not indented enough.";
            problems.Add(SyntaxProblems.InvalidYaml(At(mark), reason));
        }
        malformed = true;
        return null;
    }

    private YamlDocument? ReadStream()
    {
        parser.Consume<StreamStart>();
        var hasDocument = parser.TryConsume<DocumentStart>(out _);
        if (!hasDocument)
            return new YamlDocument(file, dialect, null, text.Length, Quoting.Double);

        var root = ReadNode(0);
        if (root is null)
            return null;

        var close = parser.Consume<DocumentEnd>();
        if (Current is not StreamEnd)
        {
            problems.Add(SyntaxProblems.SecondDocument(At(Current.Start)));
            return null;
        }
        var isEmpty = root is YamlScalar && root.Start == root.End;
        var end = close.IsImplicit ? text.Length : (int)close.Start.Index;
        return new YamlDocument(file, dialect, isEmpty ? null : root, end, firstQuoting ?? Quoting.Double);
    }

    private YamlNode? ReadNode(int depth, bool isKey = false)
    {
        if (parser.Accept<AnchorAlias>(out _))
            return ReadAlias(depth);

        var start = parser.Consume<NodeEvent>();
        return start.Anchor.IsEmpty ? ReadContent(start, depth, isKey) : ReadAnchored(start, depth, isKey);
    }

    /// <summary>Reads a node and measures it, for its aliases.</summary>
    private YamlNode? ReadAnchored(NodeEvent start, int depth, bool isKey)
    {
        var anchor = start.Anchor.Value;
        var sizeBefore = size;
        var charactersBefore = characters;
        var deepestBefore = deepest;
        anchors[anchor] = new Anchored(Node: null, 0, 0, 0);
        deepest = depth;

        var node = ReadContent(start, depth, isKey);
        if (node is null)
            return null;

        node.Anchor = anchor;
        anchors[anchor] = new Anchored(node, size - sizeBefore, characters - charactersBefore, Height: deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private YamlNode? ReadContent(NodeEvent start, int depth, bool isKey)
    {
        var propertiesEnd = PropertiesEnd(start);
        var node = start is Scalar scalar
            ? ReadScalar(scalar, propertiesEnd)
            : ReadCollection(start, propertiesEnd, depth + 1);
        if (node is null)
            return null;
        if (
            node is YamlScalar { Quoting: Quoting.Plain } word
            && Hidden?.GetValueOrDefault(word.End - word.Value.Length) is { } hidden
        )
        {
            // Yarn allows a list or a map as a key. No setting that we read has one.
            var alone = Leniency.ReadAlone(hidden, file);
            node = isKey && alone is not YamlScalar ? word : alone;
        }

        node.Start = Offset(start.Start);
        node.PropertiesEnd = propertiesEnd;
        return node;
    }

    /// <summary>Steps over the anchor and the tag, which may come in either order.</summary>
    private int PropertiesEnd(NodeEvent start)
    {
        var end = Offset(start.Start);
        if (!start.Anchor.IsEmpty)
            end = text.SkipProperty(text.SkipTrivia(end));
        if (!start.Tag.IsEmpty)
            end = text.SkipProperty(text.SkipTrivia(end));
        return end;
    }

    private YamlNode? ReadCollection(NodeEvent start, int propertiesEnd, int depth)
    {
        var fits = Grow(0, depth, start.Start);
        if (!fits)
            return null;
        if (start is MappingStart map)
            return ReadMap(map.Style == MappingStyle.Flow, propertiesEnd, depth);
        var sequence = (SequenceStart)start;
        return ReadSequence(sequence.Style == SequenceStyle.Flow, depth);
    }

    private YamlAlias? ReadAlias(int depth)
    {
        var alias = parser.Consume<AnchorAlias>();
        var name = alias.Value.Value;
        if (!anchors.TryGetValue(name, out var target))
            throw new YamlException(alias.Start, alias.End, $"No anchor &{name} comes before this alias.");
        if (target.Node is null)
        {
            problems.Add(SyntaxProblems.AliasOfItself(At(alias.Start), name));
            return null;
        }

        characters += target.Characters;
        var fits = Grow(target.Size, depth + target.Height, alias.Start);
        if (!fits)
            return null;

        var start = Offset(alias.Start);
        return new YamlAlias(target.Node)
        {
            Start = start,
            PropertiesEnd = start,
            End = Offset(alias.End),
        };
    }

    private YamlScalar ReadScalar(Scalar scalar, int propertiesEnd)
    {
        var quoting = scalar.Style switch
        {
            ScalarStyle.SingleQuoted => Quoting.Single,
            ScalarStyle.DoubleQuoted => Quoting.Double,
            ScalarStyle.Literal or ScalarStyle.Folded => Quoting.Block,
            _ => Quoting.Plain,
        };
        if (quoting is Quoting.Single or Quoting.Double)
            firstQuoting ??= quoting;
        characters += scalar.Value.Length;
        var end = quoting switch
        {
            Quoting.Plain when scalar.Value.Length == 0 => propertiesEnd,
            Quoting.Block => BlockEnd(scalar),
            _ => Offset(scalar.End),
        };
        return new YamlScalar(masked.Unmask(scalar.Value), quoting) { End = end };
    }

    /// <summary>The blank lines that end a block belong to it only if its text keeps them.</summary>
    private int BlockEnd(Scalar block)
    {
        var written = text.AsSpan(0, Offset(block.End));
        var keepsBlanks = block.Value is [.., ' ' or '\t'] or [.., ' ' or '\t' or '\n', '\n'];
        if (!keepsBlanks)
            return written.TrimEnd(" \t\r\n").Length;
        var isLastLine = written.Length == text.Length && written is not [.., '\n' or '\r'];
        return isLastLine ? text.Length : text.LineEnd(text.PreviousLineStart(text.LineStart(written.Length)));
    }

    private YamlSequence? ReadSequence(bool isFlow, int depth)
    {
        List<YamlNode> items = [];
        while (Current is not SequenceEnd)
        {
            var fits = Grow(1, depth, Current.Start);
            if (!fits)
                return null;
            var item = ReadNode(depth);
            if (item is null)
                return null;
            items.Add(item);
        }
        var close = parser.Consume<SequenceEnd>();
        var end = isFlow || items.Count == 0 ? AfterBracket(close) : items[^1].End;
        return new YamlSequence(items, isFlow) { End = end };
    }

    private YamlMap? ReadMap(bool isFlow, int propertiesEnd, int depth)
    {
        List<YamlPair> pairs = [];
        while (Current is not MappingEnd)
        {
            var fits = Grow(1, depth, Current.Start);
            if (!fits)
                return null;
            var pair = ReadPair(depth);
            if (pair is null)
                return null;
            pairs.Add(pair);
        }
        var close = parser.Consume<MappingEnd>();
        // The map in "[a: 1]" is a flow map without braces.
        var hasBraces = isFlow && text.AsSpan(text.SkipTrivia(propertiesEnd)) is ['{', ..];
        var end = hasBraces || pairs.Count == 0 ? AfterBracket(close) : pairs[^1].End;
        return new YamlMap(pairs, ResolveEntries(pairs), isFlow) { End = end };
    }

    private YamlPair? ReadPair(int depth)
    {
        var key = ReadNode(depth, isKey: true);
        if (key is null)
            return null;
        var value = ReadNode(depth);
        if (value is null)
            return null;
        if (key.Resolved is not YamlScalar name)
        {
            problems.Add(SyntaxProblems.KeyIsNotText(file.At(key.Start)));
            return null;
        }

        var colon = text.SkipTrivia(key.End);
        var colonEnd = colon < text.Length && text[colon] == ':' ? colon + 1 : key.End;
        // YamlDotNet places a missing value at whichever token follows.
        if (value.Start == value.End)
        {
            value.Start = colonEnd;
            value.PropertiesEnd = colonEnd;
            value.End = colonEnd;
        }
        var isMerge = dialect == YamlDialect.Strict && key is YamlScalar { Value: "<<", Quoting: Quoting.Plain };
        return new YamlPair(name.Value, key, colonEnd, value, isMerge);
    }

    private Dictionary<string, YamlPair> ResolveEntries(List<YamlPair> pairs)
    {
        var entries = new Dictionary<string, YamlPair>(pairs.Count);
        HashSet<string>? merged = null;
        foreach (var pair in pairs)
        {
            if (pair.IsMerge)
            {
                merged ??= [];
                Merge(pair, entries, merged);
                continue;
            }

            var isNew = entries.TryAdd(pair.Name, pair);
            if (isNew)
                continue;

            var overridesMerge = merged?.Remove(pair.Name) ?? false;
            if (dialect == YamlDialect.Strict && !overridesMerge)
            {
                var first = file.At(entries[pair.Name].Start);
                problems.Add(SyntaxProblems.DuplicateKey(file.At(pair.Start), pair.Name, first));
            }
            entries[pair.Name] = pair;
        }
        return entries;
    }

    private void Merge(YamlPair merge, Dictionary<string, YamlPair> entries, HashSet<string> merged)
    {
        foreach (var source in merge.MergeSources)
        {
            if (source.Resolved is not YamlMap map)
            {
                problems.Add(SyntaxProblems.MergeOfNonMap(file.At(source.Start)));
                continue;
            }
            foreach (var (name, pair) in map.Entries)
            {
                var isNew = entries.TryAdd(name, pair);
                if (isNew)
                    merged.Add(name);
            }
        }
    }

    /// <summary>
    /// Counts entries, text and depth as they would be with every alias written out. False, with a problem, past a
    /// limit.
    /// </summary>
    private bool Grow(long entries, int depth, Mark mark)
    {
        size += entries;
        deepest = Math.Max(deepest, depth);
        if (depth > Limits.Nesting)
        {
            problems.Add(SyntaxProblems.TooDeep(At(mark)));
            return false;
        }
        if (size > Limits.Entries || characters > Limits.FileBytes)
        {
            problems.Add(SyntaxProblems.TooManyEntries(At(mark)));
            return false;
        }
        return true;
    }

    private int AfterBracket(ParsingEvent close) => Math.Min(Offset(close.Start) + 1, text.Length);

    private int Offset(Mark mark) => (int)Math.Min(mark.Index, text.Length);

    private Location At(Mark mark) => file.At(Offset(mark));
}
