using System.Text;

namespace Catalogs.Text;

/// <summary>
/// Collects replacements of spans of one text, all in its original offsets, and applies them at once.
/// </summary>
internal sealed class TextEdits(string text)
{
    private readonly List<Edit> edits = [];

    public void Replace(int start, int end, string replacement) => edits.Add(new Edit(start, end, replacement));

    /// <summary>Insertions at one offset keep the order in which they were made.</summary>
    public void Insert(int offset, string inserted) => Replace(offset, offset, inserted);

    /// <summary>Deletions may overlap.</summary>
    public void Delete(int start, int end) => Replace(start, end, "");

    public string Apply()
    {
        var result = new StringBuilder(text.Length);
        var copied = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Start).ThenBy(edit => edit.End))
        {
            if (edit.Start > copied)
                result.Append(text, copied, edit.Start - copied);
            result.Append(edit.Text);
            copied = Math.Max(copied, edit.End);
        }
        return result.Append(text, copied, text.Length - copied).ToString();
    }

    private sealed record Edit(int Start, int End, string Text);
}
