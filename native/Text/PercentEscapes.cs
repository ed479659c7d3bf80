using System.Globalization;
using System.Text;

namespace Catalogs.Text;

/// <summary>Escapes such as <c>%3A</c>, in URIs and in Yarn's ranges.</summary>
internal static class PercentEscapes
{
    public static string Decode(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        List<byte> decoded = new(bytes.Length);
        for (var index = 0; index < bytes.Length; index++)
        {
            var escaped = EscapeAt(bytes.AsSpan(index));
            decoded.Add(escaped ?? bytes[index]);
            if (escaped is not null)
                index += 2;
        }
        return Encoding.UTF8.GetString([.. decoded]);
    }

    private static byte? EscapeAt(ReadOnlySpan<byte> rest)
    {
        if (rest is not [(byte)'%', _, _, ..])
            return null;
        var isHex = byte.TryParse(
            rest[1..3],
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out var unit
        );
        return isHex ? unit : null;
    }
}
