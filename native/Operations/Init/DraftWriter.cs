using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Operations.Init;

/// <summary>Writes the text of a new catalogs.yml.</summary>
internal sealed class DraftWriter(Draft draft)
{
    public const string Starter = """
        # The catalogs of this project. After an edit, run 'yarn catalogs apply'.
        #
        # options:
        #   default: [root]       # where 'yarn add' looks first
        #   validation: warn      # warn, strict or off
        #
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

    /// <summary>The node that each anchor written so far stands for.</summary>
    private readonly Dictionary<string, YamlNode> anchors = [];

    public string Write()
    {
        if (draft.Settings is { } settings)
            WriteSettings(settings);
        lines.Add("list:");

        var rootAnchor = "default";
        while (source.Contains('&' + rootAnchor))
            rootAnchor += "-catalog";
        var names = draft.Groups.Select(group => group.Name).ToHashSet();
        foreach (var group in draft.Groups)
        {
            lines.AddRange(group.Name.Lineage().Where(names.Add).Select(parent => $"  {Scalar(parent.ToString())}:"));
            WriteLine(
                group,
                "  ",
                $"{Scalar(group.Name.ToString())}:{(group.Name.IsRoot && draft.AliasesDefault ? $" &{rootAnchor}" : "")}"
            );
            foreach (var entry in group.Entries)
                WriteLine(
                    entry,
                    "    ",
                    $"{AsWritten(entry.Pair?.Key) ?? Scalar(entry.Package)}: {AsWritten(entry.Pair?.Value) ?? Scalar(entry.Range)}"
                );
        }
        if (draft.AliasesDefault)
            lines.AddRange(
                "  # To Yarn, \"catalog:default\" is another catalog than \"catalog:\".",
                $"  default: *{rootAnchor}"
            );

        var lineBreak = source.LineBreakAt(0);
        return string.Join(lineBreak, lines) + lineBreak;
    }

    private static string Scalar(string text) => YamlScalars.Write(text, Quoting.Plain, Quoting.Double, inFlow: false);

    private void WriteSettings(DraftSettings settings)
    {
        WriteComments(settings.Above.Concat(settings.Below), "");
        foreach (var (key, value) in settings.Value.Entries)
        {
            var block = value is ListValue { Items: [MapValue rule] }
                ? $"{key}:\n  - {YamlStyle.Default.BlockPairs(rule.Entries, "    ", "\n").TrimStart()}"
                : YamlStyle.Default.BlockPairs([new(key, value)], "", "\n");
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
            return
                node.Resolved is { Anchor: { } name } target
                && anchors.GetValueOrDefault(name) == target
                && !IsBeforeColon(node)
                ? $"*{name}"
                : null;
        if (node.Anchor is not null)
            anchors[node.Anchor] = node;
        return source[node.Start..node.End];
    }

    /// <summary>An alias as a key would swallow the colon written straight after it.</summary>
    private bool IsBeforeColon(YamlNode node) => source.RestOfLine(node.End) is [':', ..];
}
