using System.Text;
using Catalogs.Lsp.Protocol;
using Catalogs.Text;

namespace Catalogs.Lsp.Documents;

/// <summary>A file as the editor has it at one version.</summary>
/// <param name="uri">As the editor spells it.</param>
/// <param name="sent">The text as it was sent. Most editors keep a BOM to themselves; if not, it has a column.</param>
internal sealed class OpenDocument(string uri, string path, long version, string sent)
{
    public string Uri { get; } = uri;
    public string Path { get; } = path;
    public long Version { get; } = version;
    public int BomWidth => sent.StartsWith('\uFEFF') ? 1 : 0;

    /// <summary>Half a surrogate pair becomes one replacement character, so no position moves.</summary>
    public byte[] Bytes => field ??= Encoding.UTF8.GetBytes(sent);

    public bool HasTextOf(OpenDocument other) => Bytes.AsSpan().SequenceEqual(other.Bytes);

    /// <summary>The offset in <see cref="SourceFile.Text"/> of one of the protocol's positions.</summary>
    public int OffsetOf(JsonInput position) => Math.Max(OffsetIn(sent, position) - BomWidth, 0);

    public TextSpan SpanOf(JsonInput range) => new(OffsetOf(range["start"]), OffsetOf(range["end"]));

    /// <summary>The next version. Each change is a range and its new text, or the whole text.</summary>
    public OpenDocument After(List<JsonInput> changes, long newVersion) =>
        new(Uri, Path, newVersion, changes.Aggregate(sent, Changed));

    private static string Changed(string text, JsonInput change)
    {
        var range = change["range"];
        if (!range.IsPresent)
            return change["text"].Text;
        var start = OffsetIn(text, range["start"]);
        var end = Math.Max(start, OffsetIn(text, range["end"]));
        return string.Concat(text.AsSpan(0, start), change["text"].Text, text.AsSpan(end));
    }

    /// <summary>A position past the end of its line, or of the text, means that end.</summary>
    private static int OffsetIn(string text, JsonInput position)
    {
        var start = 0;
        for (var lines = position["line"].Number; lines > 0 && start < text.Length; lines--)
            start = text.NextLineStart(start);
        return start + (int)Math.Clamp(position["character"].Number, 0, text.LineEnd(start) - start);
    }
}
