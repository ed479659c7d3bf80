using System.Text;

namespace Catalogs.Text;

/// <summary>The content of one file at one moment. <see cref="Name"/> is its path from the project root.</summary>
internal sealed class SourceFile(string name, byte[] bytes, bool exists = true)
{
    private string? text;
    private List<int>? lineStarts;

    public string Name { get; } = name;
    public byte[] Bytes { get; } = bytes;
    public bool Exists { get; } = exists;
    public TextEncoding Encoding => TextEncodings.Detect(Bytes);

    /// <summary>The decoded text, without its BOM. Offsets count its UTF-16 units.</summary>
    public string Text => text ??= Encoding.Decode(Bytes);

    public static SourceFile Missing(string name) => new(name, [], exists: false);

    /// <summary>Text that is not ASCII is decoded again, since stray bytes that meet can make a character.</summary>
    public SourceFile WithText(string other) =>
        new(Name, Encoding.Encode(other)) { text = Ascii.IsValid(other) ? other : null };

    public Location At(int offset) => new(this, offset);

    /// <summary>The text offset of a byte offset, for parsers that work on the bytes.</summary>
    public int OffsetOfByte(int index)
    {
        if (Text.Length == Bytes.Length)
            return index;
        var end = Math.Max(index, Encoding.Bom().Length);
        return Encoding.Decode(Bytes.AsSpan(0, end)).Length;
    }

    public (int Line, int Column) PositionOf(int offset)
    {
        lineStarts ??= [0, .. Text.LineStartsAfterFirst()];
        var index = lineStarts.BinarySearch(offset);
        var line = index >= 0 ? index : ~index - 1;
        return (line + 1, offset - lineStarts[line] + 1);
    }
}

/// <summary>A place in a file. Line and column start at 1 and are worked out only when asked for.</summary>
internal readonly record struct Location(SourceFile File, int Offset)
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

    public bool ChangesBytes => !Before.Bytes.AsSpan().SequenceEqual(After.Bytes);
}
