using System.Text;
using System.Text.Json;
using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Json;

/// <summary>
/// Reads JSON as Yarn does (a BOM is fine, an empty file is <c>{}</c>), straight from the bytes and with their offsets.
/// </summary>
internal ref struct JsonFile(SourceFile file)
{
    private readonly int bomLength = BomLengthOf(file);
    private Utf8JsonReader reader = new(
        file.Bytes.AsSpan(BomLengthOf(file)),
        new JsonReaderOptions { MaxDepth = Limits.Nesting }
    );

    public delegate void RootReader(ref JsonFile json);

    public readonly bool IsObject => reader.TokenType == JsonTokenType.StartObject;
    public readonly bool IsArray => reader.TokenType == JsonTokenType.StartArray;
    public readonly bool IsTrue => reader.TokenType == JsonTokenType.True;
    public readonly bool IsBoolean => IsTrue || reader.TokenType == JsonTokenType.False;
    public readonly bool IsNull => reader.TokenType == JsonTokenType.Null;
    public readonly bool IsString => reader.TokenType == JsonTokenType.String;

    /// <summary>The bytes of the current string, its quotes included.</summary>
    public readonly JsonSpan Span => new(bomLength + (int)reader.TokenStartIndex, reader.ValueSpan.Length + 2);

    /// <summary>
    /// Runs <paramref name="read"/> on the root object. False, with a problem, when the file is not one.
    /// </summary>
    public static bool Read(SourceFile file, RootReader read, List<Diagnostic> problems)
    {
        if (file.Bytes.Length == BomLengthOf(file))
            return true;
        try
        {
            var json = new JsonFile(file);
            json.reader.Read();
            if (!json.IsObject)
            {
                problems.Add(SyntaxProblems.InvalidJson(file.At(0), "The top level must be an object."));
                return false;
            }
            read(ref json);
            // Reading on finds anything after the closing brace.
            json.reader.Read();
            return true;
        }
        catch (JsonException error)
        {
            problems.Add(Explain(file, error));
            return false;
        }
    }

    /// <summary>Moves to the next key of the current object; false at its end.</summary>
    public bool NextKey() => reader.Read() && reader.TokenType == JsonTokenType.PropertyName;

    /// <summary>
    /// Moves to the value of the current key, or to the next item of the current array; false at the array's end.
    /// </summary>
    public bool NextValue() => reader.Read() && reader.TokenType != JsonTokenType.EndArray;

    /// <summary>Steps over the current value's content.</summary>
    public void Skip() => reader.Skip();

    /// <summary>The current key or string.</summary>
    public readonly string Text()
    {
        var written = Encoding.UTF8.GetString(reader.ValueSpan);
        return reader.ValueIsEscaped ? JsonStrings.Unescape(written) : written;
    }

    /// <summary>Taken from the bytes, so that a manifest with nothing wrong is never decoded.</summary>
    private static int BomLengthOf(SourceFile file) =>
        file.Bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;

    private static Diagnostic Explain(SourceFile file, JsonException error)
    {
        if (!file.IsUtf8)
            return FileProblems.YarnCannotReadUtf16(file.At(0));
        var offset = OffsetOf(file, error);
        if (file.Text.AsSpan(offset).StartsWith("<<<<<<<"))
            return SyntaxProblems.ConflictMarker(file.At(offset));
        if (error.Message.Contains("maximum configured depth"))
            return SyntaxProblems.TooDeep(file.At(offset));

        // From any of these on, the reader's message speaks to programmers.
        string[] endings =
        [
            " LineNumber:",
            " Change the reader options",
            " which is not supported in this mode",
            ", when isFinalBlock",
        ];
        var reason = error.Message.Split(endings, StringSplitOptions.None)[0];
        return SyntaxProblems.InvalidJson(file.At(offset), reason.TrimEnd('.') + ".");
    }

    private static int OffsetOf(SourceFile file, JsonException error)
    {
        var lineStart = BomLengthOf(file);
        for (var line = 0; line < error.LineNumber; line++)
            lineStart += file.Bytes.AsSpan(lineStart).IndexOf((byte)'\n') + 1;
        var index = lineStart + (error.BytePositionInLine ?? 0);
        return file.OffsetOfByte((int)Math.Min(index, file.Bytes.Length));
    }
}

/// <summary>A run of bytes in a JSON file.</summary>
internal readonly record struct JsonSpan(int Start, int Length);

/// <summary>The text that a string of a file has, or is to get.</summary>
internal sealed record JsonString(JsonSpan Span, string Text);
