using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.PullRequests;

/// <summary>A part of a body. Its items give way if the whole would be too long for GitHub.</summary>
/// <param name="Head">What stands above the items.</param>
internal sealed record Section(string Head, List<string> Items)
{
    /// <summary>Before each line of another program's output. Nothing can end such a block from within.</summary>
    public const string Verbatim = "    ";

    private int Size => Items.Sum(item => item.Length + 1);

    public static Section Table(string heading, string[] columns, IEnumerable<string> rows) =>
        new($"{heading}\n\n{Markdown.Row(columns)}\n{Markdown.Row(columns.Select(_ => "---"))}", [.. rows]);

    public static string Folding(string summary) => $"<details><summary>{summary}</summary>";

    /// <summary>Those that have items. Each gets an equal share of the room, and what the smaller ones leave.</summary>
    public static string Join(params IEnumerable<Section> sections)
    {
        var shown = sections.Where(section => section.Items.Count > 0).ToList();
        var texts = new string[shown.Count];
        var (room, left) = (MarkdownTables.RoomForRows, shown.Count);
        foreach (var index in Enumerable.Range(0, shown.Count).OrderBy(index => shown[index].Size))
        {
            texts[index] = shown[index].Within(room / left--);
            room -= texts[index].Length;
        }
        return string.Join("\n\n", texts);
    }

    private string Within(int room)
    {
        var items = MarkdownTables.Fitting(Items, room - Head.Length);
        string[] parts =
        [
            string.Join('\n', items.Prepend(Head)).Trim('\n'),
            items.Count < Items.Count ? $"{Items.Count - items.Count} more are left out for length." : "",
            Head.StartsWith("<details>", StringComparison.Ordinal) ? "</details>" : "",
        ];
        return string.Join("\n\n", parts.Where(part => part != ""));
    }
}
