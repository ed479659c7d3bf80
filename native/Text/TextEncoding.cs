using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace Catalogs.Text;

internal enum TextEncoding
{
    Utf8,
    Utf8WithBom,
    Utf16LittleEndian,
    Utf16BigEndian,
}

/// <summary>
/// Turns bytes into text and back without loss. A byte that is not UTF-8 (a legacy code page) becomes the lone
/// surrogate U+DC80..U+DCFF, which no valid text contains, and is written back as the same byte.
/// </summary>
internal static class TextEncodings
{
    private const int StrayByteBase = 0xDC00;

    public static TextEncoding Detect(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => TextEncoding.Utf8WithBom,
            [0xFF, 0xFE, ..] => TextEncoding.Utf16LittleEndian,
            [0xFE, 0xFF, ..] => TextEncoding.Utf16BigEndian,
            _ => TextEncoding.Utf8,
        };

    public static bool IsUtf16(this TextEncoding encoding) => encoding >= TextEncoding.Utf16LittleEndian;

    public static ReadOnlySpan<byte> Bom(this TextEncoding encoding) =>
        encoding switch
        {
            TextEncoding.Utf8WithBom => [0xEF, 0xBB, 0xBF],
            TextEncoding.Utf16LittleEndian => [0xFF, 0xFE],
            TextEncoding.Utf16BigEndian => [0xFE, 0xFF],
            _ => [],
        };

    public static string Decode(this TextEncoding encoding, ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[encoding.Bom().Length..];
        if (!encoding.IsUtf16())
            return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeWithStrayBytes(bytes);

        var units = MemoryMarshal.Cast<byte, ushort>(bytes).ToArray();
        if (encoding == TextEncoding.Utf16BigEndian)
            BinaryPrimitives.ReverseEndianness(units, units);
        // Half a code unit means a cut-off file. It reads as NUL, which every reader refuses.
        var halfUnit = bytes.Length % 2 == 1 ? "\0" : "";
        return string.Concat(MemoryMarshal.Cast<ushort, char>(units), halfUnit);
    }

    public static byte[] Encode(this TextEncoding encoding, ReadOnlySpan<char> text)
    {
        if (!encoding.IsUtf16())
            return EncodeWithStrayBytes(encoding.Bom(), text);

        var units = MemoryMarshal.Cast<char, ushort>(text).ToArray();
        if (encoding == TextEncoding.Utf16BigEndian)
            BinaryPrimitives.ReverseEndianness(units, units);
        return [.. encoding.Bom(), .. MemoryMarshal.AsBytes<ushort>(units)];
    }

    /// <summary>Whether the text has a control character or a byte that was not valid in its encoding.</summary>
    public static bool HasUnprintable(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAnyExceptInRange(' ', '~'))
            return false;
        for (var index = 0; index < text.Length; index++)
        {
            if (IsUnprintable(text, index))
                return true;
        }
        return false;
    }

    public static bool IsUnprintable(ReadOnlySpan<char> text, int index)
    {
        var c = text[index];
        // Line separators, direction overrides, the BOM and non-characters.
        if (c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFEFF' or >= '\uFFFE')
            return true;
        if (char.IsHighSurrogate(c))
            return index + 1 == text.Length || !char.IsLowSurrogate(text[index + 1]);
        if (char.IsLowSurrogate(c))
            return index == 0 || !char.IsHighSurrogate(text[index - 1]);
        return char.IsControl(c);
    }

    private static string DecodeWithStrayBytes(ReadOnlySpan<byte> bytes)
    {
        var text = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(
                bytes,
                text.AsSpan(length),
                out var read,
                out var written,
                replaceInvalidSequences: false
            );
            length += written;
            if (status == OperationStatus.Done)
                return new string(text, 0, length);
            text[length++] = (char)(StrayByteBase + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    private static byte[] EncodeWithStrayBytes(ReadOnlySpan<byte> bom, ReadOnlySpan<char> text)
    {
        var bytes = new byte[bom.Length + Encoding.UTF8.GetByteCount(text)];
        bom.CopyTo(bytes);
        var length = bom.Length;
        while (true)
        {
            var status = Utf8.FromUtf16(
                text,
                bytes.AsSpan(length),
                out var read,
                out var written,
                replaceInvalidSequences: false
            );
            length += written;
            if (status == OperationStatus.Done)
                return length == bytes.Length ? bytes : bytes[..length];
            bytes[length++] = (byte)text[read];
            text = text[(read + 1)..];
        }
    }
}
