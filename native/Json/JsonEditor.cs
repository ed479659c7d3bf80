using System.Text.Encodings.Web;
using System.Text.Json;
using Catalogs.Text;
using CommunityToolkit.HighPerformance;
using CommunityToolkit.HighPerformance.Buffers;

namespace Catalogs.Json;

internal static class JsonEditor
{
    /// <summary>Replaces strings in place, and no other byte.</summary>
    public static SourceFile SetStrings(SourceFile file, IEnumerable<JsonString> changes)
    {
        using var result = new ArrayPoolBufferWriter<byte>(file.Bytes.Length + 1);
        var copied = 0;
        foreach (var (span, text) in changes.OrderBy(change => change.Span.Start))
        {
            var afterOpeningQuote = span.Start + 1;
            var closingQuote = span.Start + span.Length - 1;
            // The default encoder would write the ">" of a range as \u003E.
            var encoded = JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
            result.Write<byte>(file.Bytes.AsSpan(copied..afterOpeningQuote));
            result.Write(encoded.EncodedUtf8Bytes);
            copied = closingQuote;
        }
        result.Write<byte>(file.Bytes.AsSpan(copied));
        return new SourceFile(file.Name, result.WrittenSpan.ToArray());
    }
}
