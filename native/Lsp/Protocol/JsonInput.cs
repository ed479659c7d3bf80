using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Catalogs.Json;

namespace Catalogs.Lsp.Protocol;

/// <summary>
/// A part of a message. Any field may be asked for; reading one as what it is not is the protocol's "invalid params".
/// </summary>
internal sealed class JsonInput(JsonElement element, string name)
{
    public JsonValueKind Kind => element.ValueKind;
    public bool IsPresent => Kind is not (JsonValueKind.Undefined or JsonValueKind.Null);
    public bool IsTrue => Kind == JsonValueKind.True;

    public string Text => OptionalText ?? throw Expected("a string");
    public string? OptionalText =>
        Kind == JsonValueKind.String ? Unescaped(JsonMarshal.GetRawUtf8Value(element)) : null;

    public long Number => OptionalNumber ?? throw Expected("an integer");
    public long? OptionalNumber => Kind == JsonValueKind.Number && element.TryGetInt64(out var number) ? number : null;

    /// <summary>Empty for anything but an array.</summary>
    public List<JsonInput> Items =>
        Kind == JsonValueKind.Array ? [.. element.EnumerateArray().Select(item => new JsonInput(item, name))] : [];

    public List<string> Keys =>
        Kind == JsonValueKind.Object ? [.. element.EnumerateObject().Select(property => property.Name)] : [];

    public JsonInput this[string key] => new(Field(key), key);

    public bool Lists(string word) => Items.Exists(item => item.OptionalText == word);

    /// <summary>GetString refuses half a surrogate pair, which a document that is being typed can hold.</summary>
    private static string Unescaped(ReadOnlySpan<byte> quoted) =>
        JsonStrings.Unescape(Encoding.UTF8.GetString(quoted[1..^1]));

    private JsonElement Field(string key)
    {
        try
        {
            return Kind == JsonValueKind.Object && element.TryGetProperty(key, out var value) ? value : default;
        }
        catch (InvalidOperationException)
        {
            throw new RpcException(RpcError.InvalidRequest, $"A key in '{name}' is not valid Unicode.");
        }
    }

    private RpcException Expected(string what) => new(RpcError.InvalidParams, $"'{name}' must be {what}.");
}
