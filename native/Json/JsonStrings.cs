using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Catalogs.Json;

internal static partial class JsonStrings
{
    /// <summary>
    /// The text of a JSON string, given what stands between its quotes. JavaScript allows half a surrogate pair there
    /// and .NET's reader does not, so a half becomes one replacement character.
    /// </summary>
    /// <exception cref="JsonException">An escape is malformed.</exception>
    public static string Unescape(string written)
    {
        var whole = Escape().Replace(written, escape => escape.Groups["half"].Success ? "\uFFFD" : escape.Value);
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes($"\"{whole}\""));
        reader.Read();
        return reader.GetString()!;
    }

    /// <summary>An escaped backslash, a whole surrogate pair, or half of one.</summary>
    [GeneratedRegex(@"\\\\|\\ud[89ab]..\\ud[c-f]..|(?<half>\\ud[89a-f]..)", RegexOptions.IgnoreCase)]
    private static partial Regex Escape();
}
