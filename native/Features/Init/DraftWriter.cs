using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Init;

/// <summary>Writes the text of a new catalogs.yml.</summary>
/// <param name="rcQuotes">For what needs quotes, unless the entries bring their own kind.</param>
internal sealed class DraftWriter(Draft draft, MapValue firstOptions, Quoting rcQuotes)
{
    public const string Starter = """
        # The catalogs of this project. After an edit, run 'yarn install'.

        options:
          default: [root]         # where 'yarn add' looks first
          sync: auto              # installs apply this file; or: manual
          # validation: warn      # warn, strict or off

        # list:
        #   root:                 # "lodash": "catalog:"
        #     lodash: ^4.17.21
        #   stable:               # "react": "catalog:stable"
        #     react: ^18.3.1
        #   stable/next:          # all of stable, with these on top
        #     react: ^19.0.0

        list: {}

        """;

    private readonly string source = draft.Source.Text;
    private readonly List<string> lines = [];
    private readonly Quoting quotes = QuotesIn(draft) ?? rcQuotes;

    /// <summary>The node that each anchor written so far stands for.</summary>
    private readonly Dictionary<string, YamlNode> anchors = [];

    public string Write()
    {
        WriteSettings(draft.Settings ?? new DraftSettings(new MapValue()));
        lines.Add(draft.Groups.Count == 0 ? "list: {}" : "list:");

        var rootAnchor = draft.AliasesDefault ? UnusedAnchor() : null;
        var names = draft.Groups.Select(group => group.Name).ToHashSet();
        foreach (var group in draft.Groups)
        {
            var missingParents = group.Name.Lineage().Where(name => !names.Contains(name)).ToList();
            names.UnionWith(missingParents);
            lines.AddRange(missingParents.Select(parent => $"  {Scalar(parent.ToString())}:"));
            WriteGroup(group, group.Name.IsRoot ? rootAnchor : null);
        }
        if (rootAnchor is not null)
        {
            lines.Add("  # To Yarn, \"catalog:default\" is another catalog than \"catalog:\".");
            lines.Add($"  default: *{rootAnchor}");
        }

        var lineBreak = source.LineBreakAt(0);
        return string.Join(lineBreak, lines) + lineBreak;
    }

    private static Quoting? QuotesIn(Draft draft)
    {
        var pairs = draft.Groups.SelectMany(group => group.Entries).Select(entry => entry.Pair).OfType<YamlPair>();
        return YamlStyle.UsualQuotes(pairs.SelectMany(pair => new[] { pair.Key, pair.Value }).OfType<YamlScalar>());
    }

    private string Scalar(string text) => YamlScalars.Write(text, Quoting.Plain, quotes, inFlow: false);

    private string UnusedAnchor()
    {
        var anchor = "default";
        while (source.Contains('&' + anchor))
            anchor += "-catalog";
        return anchor;
    }

    private void WriteGroup(DraftGroup group, string? anchor)
    {
        var heading = $"{Scalar(group.Name.ToString())}:";
        WriteLine(group, "  ", anchor is null ? heading : $"{heading} &{anchor}");
        foreach (var entry in group.Entries)
        {
            var package = AsWritten(entry.Pair?.Key) ?? Scalar(entry.Package);
            var range = AsWritten(entry.Pair?.Value) ?? Scalar(entry.Range);
            WriteLine(entry, "    ", $"{package}: {range}");
        }
    }

    /// <summary>Adds the options that a new file starts with, where its source does not set them.</summary>
    private MapValue WithFirstOptions(MapValue settings)
    {
        var options = settings.Entries.GetValueOrDefault("options") as MapValue ?? new MapValue();
        foreach (var (key, value) in firstOptions.Entries)
            options.Entries.TryAdd(key, value);
        return settings.With("options", options);
    }

    private void WriteSettings(DraftSettings settings)
    {
        WriteComments(settings.Above.Concat(settings.Below), "");
        var style = YamlStyle.Default with { Quotes = quotes };
        foreach (var (key, value) in WithFirstOptions(settings.Value).Entries)
        {
            var block = value is ListValue { Items: [MapValue rule] }
                ? $"{key}:\n  - {style.BlockPairs(rule.Entries, "    ", "\n").TrimStart()}"
                : style.BlockPairs([new(key, value)], "", "\n");
            // The closing line break leaves a blank line after the block.
            lines.AddRange(block.Split('\n'));
        }
        if (settings.Beside is { } comment)
            lines[lines.FindIndex(line => line.StartsWith("options:", StringComparison.Ordinal))] += " " + comment;
    }

    private void WriteLine(DraftLine line, string indent, string content)
    {
        WriteComments(line.Above, indent);
        Space(line.FollowsBlank);
        lines.Add(indent + content + (line.Beside is null ? "" : " " + line.Beside));
        WriteComments(line.Below, "    ");
    }

    private void WriteComments(IEnumerable<Comment> comments, string indent)
    {
        foreach (var comment in comments)
        {
            Space(comment.FollowsBlank);
            lines.Add(indent + comment.Text);
        }
    }

    private void Space(bool wanted)
    {
        if (wanted && lines is [.., not ("" or "list:")])
            lines.Add("");
    }

    /// <summary>A one-line scalar with its quotes and anchor, or an alias whose anchor came along.</summary>
    private string? AsWritten(YamlNode? node)
    {
        if (node is null || node.Start == node.End || source.LineEnd(node.Start) < node.End)
            return null;
        if (node is YamlAlias)
            return CanStayAlias(node) ? $"*{node.Resolved.Anchor}" : null;
        if (node.Anchor is not null)
            anchors[node.Anchor] = node;
        return source[node.Start..node.End];
    }

    private bool CanStayAlias(YamlNode alias)
    {
        var target = alias.Resolved;
        var anchorCameAlong = target.Anchor is not null && anchors.GetValueOrDefault(target.Anchor) == target;
        // An alias as a key would swallow the colon written straight after it.
        var isBeforeColon = source.RestOfLine(alias.End) is [':', ..];
        return anchorCameAlong && !isBeforeColon;
    }
}
