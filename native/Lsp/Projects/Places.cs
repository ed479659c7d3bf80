using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Text;

namespace Catalogs.Lsp.Projects;

/// <summary>
/// Turns places in a project's files into the protocol's URIs and positions, for one message. A place in the last good
/// version of a file is followed to where it is in the text that the editor shows.
/// </summary>
/// <param name="asking">
/// The document that the request is about. It is preferred if the same file is also open under another path.
/// </param>
internal sealed class Places(OpenProject project, EditorFiles editor, OpenDocument? asking = null)
{
    private readonly Dictionary<SourceFile, Shown> shown = [];

    public OpenDocument? DocumentOf(string name)
    {
        var document = editor.Open.GetValueOrDefault(project.PathOf(name));
        return asking is not null && document is not null && document == editor.Find(asking.Path) ? asking : document;
    }

    public string UriOf(string name)
    {
        var root = name.StartsWith("../", StringComparison.Ordinal) ? project.Folder.Root : project.ShownRoot;
        return DocumentOf(name)?.Uri ?? Paths.ToUri(Path.GetFullPath(name, root));
    }

    /// <summary>Where a span is now. Null if it has been typed over.</summary>
    public TextSpan? Now(SourceFile file, TextSpan span)
    {
        var (current, changes, _) = ShownOf(file);
        var start = TextDiff.Follow(changes, span.Start);
        var text = file.Text.AsSpan(span.Start..span.End);
        var isIntact = current.Text.AsSpan(start).StartsWith(text);
        return isIntact ? new TextSpan(start, start + text.Length) : null;
    }

    /// <summary>A span that has been typed over leaves the place where it was.</summary>
    public JsonObject RangeOf(SourceFile file, TextSpan span)
    {
        var (current, changes, bomWidth) = ShownOf(file);
        var start = TextDiff.Follow(changes, span.Start);
        return RangeIn(current, Now(file, span) ?? new TextSpan(start, start), bomWidth);
    }

    /// <summary>The string or word that starts at a location.</summary>
    public static TextSpan TokenAt(Location location) =>
        new(location.Offset, Tokens.End(location.File.Text, location.Offset));

    public JsonObject LocationOf(SourceFile file, TextSpan span) =>
        new() { ["uri"] = UriOf(file.Name), ["range"] = RangeOf(file, span) };

    public JsonObject LocationOf(Location location) => LocationOf(location.File, TokenAt(location));

    /// <summary>For an offset in the text that the editor shows.</summary>
    public JsonObject PositionNow(SourceFile file, int offset)
    {
        var (current, _, bomWidth) = ShownOf(file);
        return PositionIn(current, offset, bomWidth);
    }

    /// <summary>For a file that is known to be current.</summary>
    public static JsonObject RangeIn(SourceFile file, TextSpan span, int bomWidth) =>
        new() { ["start"] = PositionIn(file, span.Start, bomWidth), ["end"] = PositionIn(file, span.End, bomWidth) };

    private static JsonObject PositionIn(SourceFile file, int offset, int bomWidth)
    {
        var (line, column) = file.PositionOf(offset);
        return new JsonObject { ["line"] = line - 1, ["character"] = column - 1 + (line == 1 ? bomWidth : 0) };
    }

    private Shown ShownOf(SourceFile file)
    {
        if (shown.TryGetValue(file, out var known))
            return known;
        var current = project.Latest(project.PathOf(file.Name)) ?? file;
        var changes = current.Text == file.Text ? [] : TextDiff.Between(file.Text, current.Text);
        shown[file] = new Shown(current, changes, DocumentOf(file.Name)?.BomWidth ?? 0);
        return shown[file];
    }

    private sealed record Shown(SourceFile Current, List<TextChange> Changes, int BomWidth);
}
