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

    private YamlEditor(YamlDocument document, string text, string? blockComment) =>
        (this.document, this.text, edits, this.blockComment) = (document, text, new TextEdits(text), blockComment);

    /// <summary>Where a node sits: its pair (none at the root or in a list), and the style that a map there would have.</summary>
    private readonly record struct Site(YamlPair? Pair, bool InFlow, Lazy<YamlStyle> Style);

    /// <summary>The edited document, read back and compared with the intent. Null, with a problem, if they differ.</summary>
    /// <param name="blockComment">A comment line that is added and removed with top-level keys.</param>
    public static YamlDocument? Edit(
        YamlDocument document,
        MapValue wanted,
        List<Diagnostic> problems,
        string? blockComment = null
    )
    {
        var original = document.File.Text;
        // Every edit of a block deals in whole lines, so the last line borrows a line break if it has none.
        var borrowed = original is [.., not ('\n' or '\r')] ? original.LineBreakAt(original.Length) : "";
        var editor = new YamlEditor(document, original + borrowed, blockComment);
        editor.ReconcileRoot(wanted);
        var edited = editor.edits.Apply();
        if (borrowed.Length > 0)
            edited = edited[
                ..^(
                    edited is [.., '\r', '\n'] ? 2
                    : edited is [.., '\r' or '\n'] ? 1
                    : 0
                )
            ];
        if (edited == original)
            return document;

        var file = document.File.WithText(edited);
        List<Diagnostic> rereading = [];
        if (
            file.Bytes.Length <= Limits.FileBytes
            && YamlReader.Read(file, document.Dialect, rereading) is { } result
            && !rereading.HasErrors()
            && YamlValue.Of(result.Root).IsSameAs(wanted)
        )
        {
            return result;
        }
        problems.Add(
            file.Bytes.Length > Limits.FileBytes
                ? FileProblems.WouldBeTooLarge(file.Name)
                : FileProblems.UnsafeEdit(document.File.At(original.AsSpan().CommonPrefixLength(edited)))
        );
        return null;
    }

    private void ReconcileRoot(MapValue wanted)
    {
        var style = YamlStyle.Default with { Quotes = document.FirstQuoting };
        if (document.Root is YamlMap root && (root.Pairs.Count > 0 || !IsBareBraces(root)))
        {
            Reconcile(root, wanted, new Site(null, InFlow: false, new(style)));
            return;
        }
        if (document.Root is { } empty && wanted.Entries.Count > 0)
            edits.Delete(
                empty.Start,
                text.RestOfLine(empty.End).IsEmpty && text.StartsLine(empty.Start)
                    ? text.NextLineStart(empty.End)
                    : empty.End
            );
        var end = document.End == document.File.Text.Length ? text.Length : document.End;
        new BlockMapEditor(text, edits, style, blockComment).Fill(end, wanted);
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
                edits.Replace(
                    text.ContentStart(scalar),
                    scalar.End,
                    YamlScalars.Write(value.Text, scalar.Quoting, site.Style.Value.Quotes, site.InFlow)
                );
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
        }
        else if (
            target is YamlScalar scalar
            && wanted is TextValue value
            && scalar.Value == value.Text
            && anchorsInUse.Add(target)
        )
        {
            // The anchored text changed or went, and this alias still wants it: the anchor moves here for the aliases to come.
            if (meaning is not null)
                edits.Delete(target.Start, text.ContentStart(target));
            edits.Replace(
                alias.Start,
                alias.End,
                $"&{target.Anchor} {YamlScalars.Write(value.Text, scalar.Quoting, site.Style.Value.Quotes, site.InFlow)}"
            );
            anchors[target] = wanted;
        }
        else if (
            document.Dialect == YamlDialect.Strict
            && site is { InFlow: false, Pair: { } pair }
            && meaning is MapValue { Entries.Count: > 0 } shared
            && wanted is MapValue map
            && shared.Entries.Keys.All(map.Entries.ContainsKey)
        )
        {
            var own = new MapValue(
                map.Entries.Where(entry => !shared.Has(entry.Key, entry.Value))
                    .Select(entry => (entry.Key, entry.Value))
            );
            WriteBlock(pair, own, site.Style.Value, firstLine: $"<<: *{target.Anchor}");
        }
        else
        {
            Rewrite(alias, wanted, site);
        }
    }

    private void ReconcileMap(YamlMap map, MapValue wanted, Site site)
    {
        var style = new Lazy<YamlStyle>(() =>
            YamlStyle.Of(map, text, site.Pair is null ? site.Style.Value : site.Style.Value.Inner)
        );
        HashSet<YamlPair> removed = new(ReferenceEqualityComparer.Instance);
        HashSet<string> written = [];
        var merged = new MapValue();
        foreach (var pair in map.Pairs)
        {
            var inner = new Site(pair, map.IsFlow, style);
            if (pair.IsMerge ? !KeepMerge(pair, wanted, merged, inner) : !wanted.Entries.ContainsKey(pair.Name))
            {
                removed.Add(pair);
            }
            else if (!pair.IsMerge)
            {
                written.Add(pair.Name);
                var isShadowed = !ReferenceEquals(map.Entries[pair.Name], pair);
                Reconcile(pair.Value, isShadowed ? YamlValue.Of(pair.Value) : wanted.Entries[pair.Name], inner);
            }
            if (pair.Key.Anchor is not null && !removed.Contains(pair))
                anchors[pair.Key] = YamlValue.Of(pair.Key);
        }

        var added = wanted
            .Entries.Where(entry => !written.Contains(entry.Key) && !merged.Has(entry.Key, entry.Value))
            .ToList();
        if (removed.Count == 0 && added.Count == 0)
            return;
        var isRoot = map == document.Root;
        var changes = new MapChanges(map, removed, added, mayBeSorted: !isRoot);
        if (map.IsFlow)
            new FlowMapEditor(text, edits, style.Value).Apply(changes);
        else
            new BlockMapEditor(text, edits, style.Value, isRoot ? blockComment : null).Apply(
                changes,
                site.Pair,
                isRoot
            );
    }

    /// <summary>A merge stays unless it would bring in a key that is not wanted. What it brings goes into <paramref name="merged"/>.</summary>
    private bool KeepMerge(YamlPair merge, MapValue wanted, MapValue merged, Site site)
    {
        var sources = merge.Value is YamlSequence list ? list.Items : [merge.Value];
        var brought = sources
            .Select(source => source is YamlAlias ? anchors.GetValueOrDefault(source.Resolved) : YamlValue.Of(source))
            .ToList();
        var maps = brought.SelectMany(value => value is ListValue values ? values.Items : [value!]).ToList();
        if (!maps.TrueForAll(value => value is MapValue map && map.Entries.Keys.All(wanted.Entries.ContainsKey)))
            return false;

        Reconcile(merge.Value, merge.Value is YamlSequence ? new ListValue(brought!) : brought[0]!, site);
        foreach (var (key, value) in maps.SelectMany(map => ((MapValue)map).Entries))
            merged.Entries.TryAdd(key, value);
        return true;
    }

    /// <summary>Replaces a node whole, its anchor included.</summary>
    private void Rewrite(YamlNode node, YamlValue wanted, Site site)
    {
        var style = site.Style.Value;
        if (site.Pair is not { } pair)
            edits.Replace(node.Start, node.End, style.Inline(wanted, site.InFlow));
        else if (wanted is MapValue { Entries.Count: > 0 } map && !site.InFlow)
            WriteBlock(pair, map, style);
        else if (node is YamlAlias)
            edits.Replace(node.Start, node.End, style.Inline(wanted, site.InFlow));
        else
            edits.Replace(
                pair.ColonEnd,
                node.End,
                (pair.ColonEnd == pair.Key.End ? ": " : " ") + style.Inline(wanted, site.InFlow)
            );
    }

    /// <summary>Replaces a pair's value with a block below it. A comment at the end of its line stays there.</summary>
    private void WriteBlock(YamlPair pair, MapValue map, YamlStyle style, string? firstLine = null)
    {
        var (indent, lineBreak) = (text.IndentAt(pair.Start) + style.Step, text.LineBreakAt(pair.End));
        var value = pair.Value;
        if (value.Start == value.End || !text.StartsLine(value.Start))
            edits.Delete(pair.ColonEnd, pair.End);
        else
            edits.Delete(text.LineStart(value.Start), text.NextLineStart(value.End));
        edits.Insert(
            text.NextLineStart(pair.End),
            (firstLine is null ? "" : indent + firstLine + lineBreak)
                + style.Inner.BlockPairs(map.Entries, indent, lineBreak)
        );
    }

    private bool IsBareBraces(YamlMap map) => map.Pairs.Count == 0 && !text.AsSpan(map.Start..map.End).Contains('#');
}
