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

    /// <summary>A null node is an anchor whose own content is still being read.</summary>
    private readonly Dictionary<string, (YamlNode? Node, long Size, long Characters, int Height)> anchors = [];

    private long size;
    private long characters;
    private int deepest;
    private Quoting? firstQuoting;

    private YamlReader(SourceFile file, YamlDialect dialect, MaskedText masked)
    {
        (this.file, text, this.dialect, this.masked) = (file, file.Text, dialect, masked);
        parser = new Parser(new PeekingScanner(masked.ToString()));
    }

    /// <summary>Adds what is wrong to <paramref name="problems"/>. Null when the file's structure cannot be made out.</summary>
    public static YamlDocument? Read(SourceFile file, YamlDialect dialect, List<Diagnostic> problems)
    {
        // YamlDotNet takes NUL for the end of the text, and would drop the rest without a word.
        if (file.Text.IndexOf('\0') is >= 0 and var nul)
        {
            problems.Add(SyntaxProblems.NotText(file.At(nul)));
            return null;
        }

        var masked = new MaskedText(file.Text);
        var reader = new YamlReader(file, dialect, masked);
        var document = reader.ReadDocument(out var malformed);
        if (malformed && YamlSlips.Find(file, masked) is { Problems.Count: > 0 } slips)
        {
            problems.AddRange(slips.Problems);
            if (!slips.AllMasked)
                return null;
            // With the slips masked the file parses, so its other problems are reported in the same run.
            reader = new YamlReader(file, dialect, masked);
            document = reader.ReadDocument(out _);
        }
        problems.AddRange(reader.problems);
        return document;
    }

    private ParsingEvent Current => parser.Current!;

    private YamlDocument? ReadDocument(out bool malformed)
    {
        malformed = false;
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
                return new YamlDocument(file, dialect, null, text.Length, Quoting.Double);
            if (ReadNode(0) is not { } root)
                return null;

            var end = parser.Consume<DocumentEnd>();
            if (Current is not StreamEnd)
            {
                problems.Add(SyntaxProblems.SecondDocument(At(Current.Start)));
                return null;
            }
            var isEmpty = root is YamlScalar && root.Start == root.End;
            return new YamlDocument(
                file,
                dialect,
                isEmpty ? null : root,
                end.IsImplicit ? text.Length : (int)end.Start.Index,
                firstQuoting ?? Quoting.Double
            );
        }
        catch (YamlException error)
        {
            var mark = error.Start.Index > 0 ? error.Start : parser.Current?.End ?? error.Start;
            problems.Add(SyntaxProblems.InvalidYaml(At(mark), error.Message));
        }
        // YamlDotNet's scanner fails with these on some malformed flow collections and escapes.
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            problems.Add(
                SyntaxProblems.InvalidYaml(
                    At(parser.Current?.End ?? Mark.Empty),
                    "A bracket, quote or escape from here on is unclosed, malformed or not indented enough."
                )
            );
        }
        malformed = true;
        return null;
    }

    private YamlNode? ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return ReadAlias(alias, depth);

        var start = parser.Consume<NodeEvent>();
        var anchor = start.Anchor.IsEmpty ? null : start.Anchor.Value;
        var (sizeBefore, charactersBefore, deepestBefore) = (size, characters, deepest);
        if (anchor is not null)
            (anchors[anchor], deepest) = (default, depth);

        var offset = Offset(start.Start);
        var propertiesEnd = offset;
        for (var count = (anchor is null ? 0 : 1) + (start.Tag.IsEmpty ? 0 : 1); count > 0; count--)
            propertiesEnd = text.SkipProperty(text.SkipTrivia(propertiesEnd));

        YamlNode? node = start switch
        {
            Scalar scalar => ReadScalar(scalar, propertiesEnd),
            _ when !Grow(0, depth + 1, start.Start) => null,
            MappingStart map => ReadMap(map.Style == MappingStyle.Flow, propertiesEnd, depth + 1),
            _ => ReadSequence(((SequenceStart)start).Style == SequenceStyle.Flow, depth + 1),
        };
        if (node is null)
            return null;

        (node.Start, node.PropertiesEnd, node.Anchor) = (offset, propertiesEnd, anchor);
        if (anchor is not null)
            (anchors[anchor], deepest) = (
                (node, size - sizeBefore, characters - charactersBefore, deepest - depth),
                Math.Max(deepest, deepestBefore)
            );
        return node;
    }

    private YamlAlias? ReadAlias(AnchorAlias alias, int depth)
    {
        var name = alias.Value.Value;
        if (!anchors.TryGetValue(name, out var target))
            throw new YamlException(alias.Start, alias.End, $"No anchor &{name} comes before this alias.");
        if (target.Node is null)
        {
            problems.Add(SyntaxProblems.AliasOfItself(At(alias.Start), name));
            return null;
        }
        var start = Offset(alias.Start);
        characters += target.Characters;
        return Grow(target.Size, depth + target.Height, alias.Start)
            ? new YamlAlias(target.Node)
            {
                Start = start,
                PropertiesEnd = start,
                End = Offset(alias.End),
            }
            : null;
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
            Quoting.Block => text.AsSpan(0, Offset(scalar.End)).TrimEnd(" \t\r\n").Length,
            _ => Offset(scalar.End),
        };
        return new YamlScalar(masked.Unmask(scalar.Value), quoting) { End = end };
    }

    private YamlSequence? ReadSequence(bool isFlow, int depth)
    {
        List<YamlNode> items = [];
        while (Current is not SequenceEnd)
        {
            if (!Grow(1, depth, Current.Start) || ReadNode(depth) is not { } item)
                return null;
            items.Add(item);
        }
        var close = Offset(parser.Consume<SequenceEnd>().Start);
        return new YamlSequence(items, isFlow)
        {
            End = isFlow || items.Count == 0 ? Math.Min(close + 1, text.Length) : items[^1].End,
        };
    }

    private YamlMap? ReadMap(bool isFlow, int propertiesEnd, int depth)
    {
        List<YamlPair> pairs = [];
        while (Current is not MappingEnd)
        {
            if (!Grow(1, depth, Current.Start) || ReadPair(depth) is not { } pair)
                return null;
            pairs.Add(pair);
        }
        var close = Offset(parser.Consume<MappingEnd>().Start);
        // The map in "[a: 1]" is a flow map without braces.
        var hasBraces = isFlow && text.AsSpan(text.SkipTrivia(propertiesEnd)) is ['{', ..];
        return new YamlMap(pairs, ResolveEntries(pairs), isFlow)
        {
            End = hasBraces || pairs.Count == 0 ? Math.Min(close + 1, text.Length) : pairs[^1].End,
        };
    }

    private YamlPair? ReadPair(int depth)
    {
        if (ReadNode(depth) is not { } key || ReadNode(depth) is not { } value)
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
            value.Start = value.PropertiesEnd = value.End = colonEnd;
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
                Merge(pair, entries, merged ??= []);
            }
            else if (!entries.TryAdd(pair.Name, pair))
            {
                if (dialect == YamlDialect.Strict && merged?.Remove(pair.Name) != true)
                    problems.Add(
                        SyntaxProblems.DuplicateKey(file.At(pair.Start), pair.Name, file.At(entries[pair.Name].Start))
                    );
                entries[pair.Name] = pair;
            }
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
                if (entries.TryAdd(name, pair))
                    merged.Add(name);
            }
        }
    }

    /// <summary>Counts entries, text and depth as they would be with every alias written out.</summary>
    private bool Grow(long entries, int depth, Mark mark)
    {
        (size, deepest) = (size + entries, Math.Max(deepest, depth));
        if (size <= Limits.Entries && characters <= Limits.FileBytes && depth <= Limits.Nesting)
            return true;
        problems.Add(
            depth > Limits.Nesting ? SyntaxProblems.TooDeep(At(mark)) : SyntaxProblems.TooManyEntries(At(mark))
        );
        return false;
    }

    private int Offset(Mark mark) => (int)Math.Min(mark.Index, text.Length);

    private Location At(Mark mark) => file.At(Offset(mark));
}
