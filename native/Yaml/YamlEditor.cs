using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Yaml;

/// <summary>
/// Makes a document mean a wanted value by changing as few bytes as it can. It walks the nodes in file order beside
/// that value. An alias or merge stays while it still gives what is wanted in its place, and is written out when not.
/// </summary>
internal sealed class YamlEditor
{
    private readonly YamlDocument document;
    private readonly string text;
    private readonly TextEdits edits;
    private readonly string? blockComment;

    /// <summary>What each anchor means after the edit. One that was removed is absent.</summary>
    private readonly Dictionary<YamlNode, YamlValue> anchors = [];
    private readonly HashSet<YamlNode> anchorsInUse = [];

    private YamlEditor(YamlDocument document, string text, string? blockComment)
    {
        this.document = document;
        this.text = text;
        this.blockComment = blockComment;
        edits = new TextEdits(text);
    }

    /// <summary>
    /// Where a node sits: its pair (none at the root or in a list), and the style that a map there would have.
    /// </summary>
    private readonly record struct Site(YamlPair? Pair, bool InFlow, Lazy<YamlStyle> Style);

    /// <summary>
    /// The edited document, read back and compared with the intent. Null, with a problem, if they differ.
    /// </summary>
    /// <param name="blockComment">A comment line that is added and removed with top-level keys.</param>
    public static YamlDocument? Edit(
        YamlDocument document,
        MapValue wanted,
        List<Diagnostic> problems,
        string? blockComment = null
    )
    {
        var original = document.File.Text;
        var edited = EditText(document, wanted, blockComment);
        if (edited == original)
            return document;

        var file = document.File.WithText(edited);
        if (file.Bytes.Length > Limits.FileBytes)
        {
            problems.Add(FileProblems.WouldBeTooLarge(file.Name));
            return null;
        }

        List<Diagnostic> rereading = [];
        var result = YamlReader.Read(file, document.Dialect, rereading);
        if (result is not null && !rereading.HasErrors() && YamlValue.Of(result.Root).IsSameAs(wanted))
            return result;
        if (WithLastBlockStripped(document) is { } stripped)
            return Edit(stripped, wanted, problems, blockComment);

        var firstDifference = original.AsSpan().CommonPrefixLength(edited);
        problems.Add(FileProblems.UnsafeEdit(document.File.At(firstDifference)));
        return null;
    }

    /// <summary>
    /// A <c>|</c> block that ends the file with no line break would gain one from any line written below it. As
    /// <c>|-</c> it keeps its text. Null if the document does not end so.
    /// </summary>
    private static YamlDocument? WithLastBlockStripped(YamlDocument document)
    {
        var text = document.File.Text;
        if (document.Root?.LastLeaf() is not YamlScalar { Quoting: Quoting.Block, Value: not [.., '\n'] } block)
            return null;
        var header = text.ContentStart(block);
        if (text.AsSpan(header) is [_, '-' or '+', ..] or [_, _, '-' or '+', ..])
            return null;
        return YamlReader.Read(document.File.WithText(text.Insert(header + 1, "-")), document.Dialect, []);
    }

    private static string EditText(YamlDocument document, MapValue wanted, string? blockComment)
    {
        var original = document.File.Text;
        // Every edit of a block deals in whole lines, so a last line without a break gets one meanwhile.
        var borrows = original is [.., not ('\n' or '\r')];
        var wholeLines = borrows ? original + original.LineBreakAt(original.Length) : original;
        var editor = new YamlEditor(document, wholeLines, blockComment);
        editor.ReconcileRoot(wanted);
        var edited = editor.edits.Apply();
        return borrows ? WithoutLastLineBreak(edited) : edited;
    }

    private static string WithoutLastLineBreak(string text) =>
        text switch
        {
            [.., '\r', '\n'] => text[..^2],
            [.., '\r' or '\n'] => text[..^1],
            _ => text,
        };

    private void ReconcileRoot(MapValue wanted)
    {
        var style = YamlStyle.Default with { Quotes = document.FirstQuoting };
        if (document.Root is YamlMap root && !IsBareBraces(root))
        {
            Reconcile(root, wanted, new Site(null, InFlow: false, new(style)));
            return;
        }

        if (document.Root is not null && wanted.Entries.Count > 0)
            RemovePlaceholder(document.Root);
        // The text is longer than the file's if a line break was added to its last line.
        var end = document.End == document.File.Text.Length ? text.Length : document.End;
        new BlockMapEditor(text, edits, style, blockComment).Fill(end, wanted);
    }

    private void RemovePlaceholder(YamlNode root)
    {
        var hasOwnLine = text.StartsLine(root.Start) && text.RestOfLine(root.End).IsEmpty;
        var end = hasOwnLine ? text.NextLineStart(root.End) : root.End;
        edits.Delete(root.Start, end);
    }

    private void Reconcile(YamlNode node, YamlValue wanted, Site site)
    {
        switch (node, wanted)
        {
            case (YamlAlias alias, _):
                ReconcileAlias(alias, wanted, site);
                return;
            case (YamlScalar scalar, _) when YamlValue.Of(scalar).IsSameAs(wanted):
                break;
            case (YamlScalar scalar, TextValue value) when scalar.End > scalar.PropertiesEnd:
                edits.Replace(text.ContentStart(scalar), scalar.End, WriteLike(scalar, value.Text, site));
                break;
            case (YamlSequence sequence, ListValue list) when sequence.Items.Count == list.Items.Count:
                foreach (var (item, value) in sequence.Items.Zip(list.Items))
                    Reconcile(item, value, site with { Pair = null, InFlow = sequence.IsFlow });
                break;
            // A bare "{}" in a block is a placeholder rather than a style: it grows into a block.
            case (YamlMap map, MapValue value) when site.InFlow || value.Entries.Count == 0 || !IsBareBraces(map):
                ReconcileMap(map, value, site);
                break;
            default:
                Rewrite(node, wanted, site);
                return;
        }
        if (node.Anchor is not null)
            anchors[node] = wanted;
    }

    private void ReconcileAlias(YamlAlias alias, YamlValue wanted, Site site)
    {
        var target = alias.Resolved;
        var meaning = anchors.GetValueOrDefault(target);
        if (meaning is not null && meaning.IsSameAs(wanted))
        {
            anchorsInUse.Add(target);
            return;
        }

        if (target is YamlScalar scalar && CanMoveAnchor(scalar, wanted))
        {
            MoveAnchor(scalar, alias, wanted, site);
            return;
        }

        var mayMerge = document.Dialect == YamlDialect.Strict && !site.InFlow;
        var overrides = mayMerge ? Overrides(meaning, wanted) : null;
        if (overrides is not null && site.Pair is not null)
            WriteBlock(site.Pair, overrides, site.Style.Value, firstLine: $"<<: *{target.Anchor}");
        else
            Rewrite(alias, wanted, site);
    }

    /// <summary>Whether an anchor's old text is still wanted, and no alias so far relies on where it is.</summary>
    private bool CanMoveAnchor(YamlScalar anchored, YamlValue wanted) =>
        wanted is TextValue value && anchored.Value == value.Text && !anchorsInUse.Contains(anchored);

    /// <summary>Puts the anchor and its old text in the place of an alias, for the aliases to come.</summary>
    private void MoveAnchor(YamlScalar anchored, YamlAlias alias, YamlValue wanted, Site site)
    {
        var isStillWritten = anchors.ContainsKey(anchored);
        if (isStillWritten)
            edits.Delete(anchored.Start, text.ContentStart(anchored));
        var written = WriteLike(anchored, anchored.Value, site);
        edits.Replace(alias.Start, alias.End, $"&{anchored.Anchor} {written}");
        anchors[anchored] = wanted;
        anchorsInUse.Add(anchored);
    }

    /// <summary>What to write on top of a merge to get the wanted map. Null when a merge cannot give it.</summary>
    private static MapValue? Overrides(YamlValue? merged, YamlValue wanted)
    {
        if (merged is not MapValue shared || wanted is not MapValue map)
            return null;
        if (shared.Entries.Count == 0 || !HasOnlyWantedKeys(shared, map))
            return null;
        var own = map.Entries.Where(entry => !shared.Has(entry.Key, entry.Value));
        return new MapValue(own.Select(entry => (entry.Key, entry.Value)));
    }

    private void ReconcileMap(YamlMap map, MapValue wanted, Site site)
    {
        var style = new Lazy<YamlStyle>(() => StyleOf(map, site));
        HashSet<YamlPair> removed = new(ReferenceEqualityComparer.Instance);
        HashSet<string> written = new(map.Pairs.Count);
        var merged = new MapValue();
        foreach (var pair in map.Pairs)
        {
            var stays = pair.IsMerge ? CanKeepMerge(pair, wanted) : wanted.Entries.ContainsKey(pair.Name);
            var isShadowed = !pair.IsMerge && !ReferenceEquals(map.Entries[pair.Name], pair);
            if (!stays || (isShadowed && wanted.Entries[pair.Name].DropsRepeats))
            {
                removed.Add(pair);
                continue;
            }

            var inner = new Site(pair, map.IsFlow, style);
            if (pair.IsMerge)
            {
                KeepMerge(pair, merged, inner);
            }
            else
            {
                written.Add(pair.Name);
                var value = isShadowed ? YamlValue.Of(pair.Value) : wanted.Entries[pair.Name];
                Reconcile(pair.Value, value, inner);
            }
            if (pair.Key.Anchor is not null)
                anchors[pair.Key] = YamlValue.Of(pair.Key);
        }

        var added = wanted.Entries.Where(IsMissing).ToList();
        if (removed.Count == 0 && added.Count == 0)
            return;
        var changes = new MapChanges(map, removed, added, mayBeSorted: map != document.Root);
        Apply(changes, site.Pair, style.Value);

        bool IsMissing(KeyValuePair<string, YamlValue> entry) =>
            !written.Contains(entry.Key) && !merged.Has(entry.Key, entry.Value);
    }

    private YamlStyle StyleOf(YamlMap map, Site site)
    {
        var outer = site.Pair is null ? site.Style.Value : site.Style.Value.Inner;
        return YamlStyle.Of(map, text, outer);
    }

    private void Apply(MapChanges changes, YamlPair? parent, YamlStyle style)
    {
        if (changes.Map.IsFlow)
        {
            new FlowMapEditor(text, edits, style).Apply(changes);
            return;
        }
        var isRoot = changes.Map == document.Root;
        var comment = isRoot ? blockComment : null;
        new BlockMapEditor(text, edits, style, comment).Apply(changes, parent, isRoot);
    }

    /// <summary>A merge stays unless it would bring in a key that is not wanted.</summary>
    private bool CanKeepMerge(YamlPair merge, MapValue wanted)
    {
        var brought = Flatten(SourcesOf(merge));
        return brought.All(value => value is MapValue map && HasOnlyWantedKeys(map, wanted));
    }

    /// <summary>Adds the entries that a <c>&lt;&lt;</c> pair brings in to <paramref name="merged"/>.</summary>
    private void KeepMerge(YamlPair merge, MapValue merged, Site site)
    {
        var sources = SourcesOf(merge);
        var meaning = merge.Value is YamlSequence ? new ListValue(sources!) : sources[0]!;
        Reconcile(merge.Value, meaning, site);

        var maps = Flatten(sources).Cast<MapValue>();
        foreach (var (key, value) in maps.SelectMany(map => map.Entries))
            merged.Entries.TryAdd(key, value);
    }

    /// <summary>What each source of a merge means after the edit; null for an alias whose anchor is gone.</summary>
    private List<YamlValue?> SourcesOf(YamlPair merge)
    {
        var sources = merge.Value is YamlSequence list ? list.Items : [merge.Value];
        return sources.ConvertAll(source =>
            source is YamlAlias ? anchors.GetValueOrDefault(source.Resolved) : YamlValue.Of(source)
        );
    }

    /// <summary>A source of a merge can be the alias of a list of maps.</summary>
    private static IEnumerable<YamlValue?> Flatten(List<YamlValue?> sources) =>
        sources.SelectMany(source => source is ListValue list ? list.Items : [source!]);

    private static bool HasOnlyWantedKeys(MapValue map, MapValue wanted) =>
        map.Entries.Keys.All(wanted.Entries.ContainsKey);

    private static string WriteLike(YamlScalar example, string value, Site site) =>
        YamlScalars.Write(value, example.Quoting, site.Style.Value.Quotes, site.InFlow);

    /// <summary>Replaces a node whole, its anchor included.</summary>
    private void Rewrite(YamlNode node, YamlValue wanted, Site site)
    {
        var style = site.Style.Value;
        var pair = site.Pair;
        if (pair is not null && !site.InFlow && wanted is MapValue { Entries.Count: > 0 } map)
        {
            WriteBlock(pair, map, style);
            return;
        }

        var inline = style.Inline(wanted, site.InFlow) + GapBeforeComment(node.End);
        if (pair is null || node is YamlAlias)
        {
            edits.Replace(node.Start, node.End, inline);
            return;
        }
        var lacksColon = pair.ColonEnd == pair.Key.End;
        var separator = lacksColon ? ": " : " ";
        edits.Replace(pair.ColonEnd, node.End, separator + inline);
    }

    /// <summary>Replaces a pair's value with a block below it. A comment at the end of its line stays there.</summary>
    private void WriteBlock(YamlPair pair, MapValue map, YamlStyle style, string? firstLine = null)
    {
        var value = pair.Value;
        var hasOwnLines = value.Start != value.End && text.StartsLine(value.Start);
        if (hasOwnLines)
            edits.Delete(text.LineStart(value.Start), text.NextLineStart(value.End));
        else
            edits.Replace(pair.ColonEnd, pair.End, GapBeforeComment(pair.End));

        var indent = text.IndentAt(pair.Start) + style.Step;
        var lineBreak = text.LineBreakAt(pair.End);
        var heading = firstLine is null ? "" : indent + firstLine + lineBreak;
        var lines = style.Inner.BlockPairs(map.Entries, indent, lineBreak);
        edits.Insert(text.NextLineStart(pair.End), heading + lines);
    }

    /// <summary>A <c>#</c> may follow a closing quote or brace at once, but needs a space after plain text.</summary>
    private string GapBeforeComment(int offset) => text.AsSpan(offset) is ['#', ..] ? " " : "";

    private bool IsBareBraces(YamlMap map) => map.Pairs.Count == 0 && !text.AsSpan(map.Start..map.End).Contains('#');
}
