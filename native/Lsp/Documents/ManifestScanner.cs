using System.Text.Json;
using Catalogs.Json;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Lsp.Documents;

/// <summary>A dependency as far as it has been typed.</summary>
/// <param name="Value">With its quotes. Empty, just after the colon, while there is no string.</param>
internal sealed record TypedDependency(Dependency Dependency, TextSpan Key, TextSpan Value, bool IsClosed)
{
    public TextSpan Span => new(Key.Start, Value.End);
    public bool HasString => Value.End > Value.Start;
}

/// <summary>A place where the name of a dependency is being typed.</summary>
/// <param name="Span">What has been typed, with its quotes.</param>
/// <param name="HasRange">Whether a colon follows it already.</param>
internal sealed record TypedName(Field Field, TextSpan Span, bool HasRange);

/// <summary>
/// Finds the dependencies in a manifest that need not be JSON yet. Hints and completion are wanted while a comma or a
/// quote is missing; findings and edits come from the real reader.
/// </summary>
internal sealed class ManifestScanner(string text, bool isRoot)
{
    private readonly List<TypedDependency> found = [];

    /// <summary>The names, and the braces and commas after which one may start.</summary>
    private readonly List<TypedName> names = [];
    private int depth;
    private Field? section;

    // Yarn ignores the resolutions of other workspaces.
    private bool IsAmongDependencies => depth == 2 && section is not null && (section != Field.Resolutions || isRoot);

    /// <summary>Null if no name stands or could start there.</summary>
    public TypedName? NameAt(int cursor)
    {
        Scan();
        if (names.FindLast(each => each.Span.Start < cursor) is not { Span: var (start, end) } name)
            return null;
        if (text[start] == '"')
            return cursor < end || (cursor == end && !Tokens.Quoted(text, start).IsClosed) ? name : null;

        var bare = Math.Min(SkipWhiteSpace(end), cursor);
        var isName = text[bare..cursor]
            .All(each => char.IsAsciiLetterOrDigit(each) || each is '@' or '/' or '-' or '_' or '.');
        return isName ? name with { Span = new TextSpan(bare, cursor) } : null;
    }

    public List<TypedDependency> Scan()
    {
        var offset = 0;
        while (offset < text.Length)
        {
            if (text[offset] == '"')
            {
                offset = ReadString(offset);
                continue;
            }
            if (text[offset] is '{' or '[')
                depth++;
            else if (text[offset] is '}' or ']')
                depth--;
            if (text[offset] is '{' or ',' && IsAmongDependencies)
                names.Add(new TypedName(section!.Value, new TextSpan(offset, offset + 1), HasRange: false));
            offset++;
        }
        return found;
    }

    /// <summary>Returns where to go on.</summary>
    private int ReadString(int start)
    {
        var (end, isClosed) = Tokens.Quoted(text, start);
        var colon = SkipWhiteSpace(end);
        var isKey = isClosed && text.AsSpan(colon).StartsWith(':');
        var key = new TextSpan(start, end);
        if (IsAmongDependencies)
            names.Add(new TypedName(section!.Value, key, HasRange: isKey));
        if (!isKey)
            return end;

        if (depth == 1)
            section = Fields.Parse(Content(key, isClosed: true));
        return IsAmongDependencies ? ReadRange(section!.Value, key, colon + 1) : colon;
    }

    private int ReadRange(Field field, TextSpan key, int afterColon)
    {
        var start = SkipWhiteSpace(afterColon);
        var (end, isClosed) = text.AsSpan(start).StartsWith('"') ? Tokens.Quoted(text, start) : (start, false);
        var isNextKey = text.AsSpan(end).StartsWith(':') && text.StartsLine(start);
        var hasString = end > start && !isNextKey;
        // A comma at the end of an unclosed string is the one that separates dependencies, not part of the text.
        if (hasString && !isClosed)
            end = start + text.AsSpan(start..end).TrimEnd(", \t").Length;

        var value = hasString ? new TextSpan(start, end) : new TextSpan(afterColon, afterColon);
        var dependency = new Dependency(field, Content(key, isClosed: true), hasString ? Content(value, isClosed) : "");
        found.Add(new TypedDependency(dependency, key, value, hasString && isClosed));
        return value.End;
    }

    private int SkipWhiteSpace(int offset) => text.Length - text.AsSpan(offset).TrimStart().Length;

    private string Content(TextSpan quoted, bool isClosed)
    {
        var content = text[(quoted.Start + 1)..(isClosed ? quoted.End - 1 : quoted.End)];
        try
        {
            return JsonStrings.Unescape(content);
        }
        catch (JsonException)
        {
            // The string ends in the middle of an escape.
            return content;
        }
    }
}
