using System.Text;

namespace Catalogs.Text;

/// <summary>The content of one file at one moment. <see cref="Name"/> is its path from the project root.</summary>
internal sealed class SourceFile(string name, byte[] bytes, bool exists = true)
{
    /// <summary>What <see cref="Text"/> has for invalid bytes, such as those of a legacy code page.</summary>
    public const char ReplacementCharacter = '\uFFFD';

    private static readonly UTF8Encoding Utf8WithoutBom = new(encoderShouldEmitUTF8Identifier: false);

    private readonly Lazy<(string Text, Encoding Encoding)> decoded = new(() => Decode(bytes));
    private List<int>? lineStarts;

    public string Name { get; } = name;
    public byte[] Bytes { get; } = bytes;
    public bool Exists { get; } = exists;

    /// <summary>The decoded text, without its BOM. Offsets count its UTF-16 units.</summary>
    public string Text => decoded.Value.Text;

    /// <summary>UTF-8, unless a BOM names another. Its preamble is the file's BOM.</summary>
    public Encoding Encoding => decoded.Value.Encoding;

    public bool IsUtf8 => Encoding is UTF8Encoding;
    public int BomLength => Encoding.Preamble.Length;

    /// <summary>The first byte that is invalid in the encoding, and so cannot be written back as text.</summary>
    public Location? FirstInvalidByte
    {
        get
        {
            var rewritten = Encode(Text);
            return Bytes.AsSpan().SequenceEqual(rewritten)
                ? null
                : At(OffsetOfByte(Bytes.AsSpan().CommonPrefixLength(rewritten)));
        }
    }

    public static SourceFile Missing(string name) => new(name, [], exists: false);

    /// <summary>The file with another text, in the same encoding. With the same text it keeps every byte.</summary>
    public SourceFile WithText(string other) => Exists && other == Text ? this : new(Name, Encode(other));

    public Location At(int offset) => new(this, offset);

    /// <summary>The text offset of a byte offset, for parsers that work on the bytes.</summary>
    public int OffsetOfByte(int index) => Encoding.GetCharCount(Bytes.AsSpan(BomLength..Math.Max(index, BomLength)));

    public (int Line, int Column) PositionOf(int offset)
    {
        lineStarts ??= [0, .. Text.LineStartsAfterFirst()];
        var index = lineStarts.BinarySearch(offset);
        var line = index >= 0 ? index : ~index - 1;
        return (line + 1, offset - lineStarts[line] + 1);
    }

    private static (string, Encoding) Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Utf8WithoutBom);
        return (reader.ReadToEnd(), reader.CurrentEncoding);
    }

    private byte[] Encode(string text) => [.. Encoding.Preamble, .. Encoding.GetBytes(text)];
}

/// <summary>A place in a file. Line and column start at 1 and are worked out only when asked for.</summary>
internal sealed record Location(SourceFile File, int Offset)
{
    public int Line => File.PositionOf(Offset).Line;
    public int Column => File.PositionOf(Offset).Column;

    public override string ToString() => $"{File.Name}:{Line}:{Column}";
}

/// <summary>A planned change of one file.</summary>
internal sealed record FileEdit(SourceFile Before, SourceFile After)
{
    /// <summary>Whether the file is this clone's own, which git ignores and a summary leaves out.</summary>
    public bool IsPrivate { get; init; }

    /// <summary>What the file has to hold while the edits before this one are written.</summary>
    public SourceFile? Interim { get; init; }

    public bool ChangesBytes => !Before.Bytes.AsSpan().SequenceEqual(After.Bytes);

    /// <summary>The files besides <see cref="Before"/> from which the new text takes comments.</summary>
    public IReadOnlyList<SourceFile> CopiesFrom { get; init; } = [];

    /// <summary>
    /// An invalid byte that this edit would write as a replacement character. An edit that is made on the bytes, as a
    /// manifest's is, keeps such bytes and so damages none.
    /// </summary>
    public Location? DamagedByte =>
        After.Text.Contains(SourceFile.ReplacementCharacter) && After.FirstInvalidByte is null
            ? CopiesFrom.Prepend(Before).Select(file => file.FirstInvalidByte).FirstOrDefault(at => at is not null)
            : null;

    /// <summary>The writes that make some edits, in their order: the interim texts, then the final ones.</summary>
    public static List<FileEdit> Steps(IReadOnlyList<FileEdit> edits)
    {
        var first = edits.Where(edit => edit.Interim is not null).Select(edit => edit with { After = edit.Interim! });
        var last = edits.Select(edit => edit with { Before = edit.Interim ?? edit.Before, Interim = null });
        return [.. first.Concat(last).Where(step => step.ChangesBytes)];
    }
}
