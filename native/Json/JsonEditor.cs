using System.Text.Encodings.Web;
using System.Text.Json;
using Catalogs.Text;

namespace Catalogs.Json;

internal static class JsonEditor
{
    /// <summary>Replaces strings in place, and no other byte.</summary>
    public static SourceFile SetStrings(SourceFile file, IEnumerable<(JsonSpan Span, string Text)> changes)
    {
        using var result = new MemoryStream();
        var copied = 0;
        foreach (var (span, text) in changes.OrderBy(change => change.Span.Start))
        {
            var afterOpeningQuote = span.Start + 1;
            var closingQuote = span.Start + span.Length - 1;
            // The default encoder would write the ">" of a range as \u003E.
            var encoded = JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
            result.Write(file.Bytes.AsSpan(copied..afterOpeningQuote));
            result.Write(encoded.EncodedUtf8Bytes);
            copied = closingQuote;
        }
        result.Write(file.Bytes.AsSpan(copied));
        return new SourceFile(file.Name, result.ToArray());
    }
}
