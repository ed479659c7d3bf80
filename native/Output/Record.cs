using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Catalogs.Output;

/// <summary>
/// One line of <c>--json</c>, written as a list of fields. Scripts rely on the shapes (docs/reference/output.md):
/// fields may be added, never changed or removed.
/// </summary>
internal sealed class Record(string type) : IEnumerable
{
    private readonly List<(string Name, object? Value)> fields = [("type", type)];

    /// <summary>Leaves <c>&gt;</c> and non-ASCII text readable. Control characters are still escaped.</summary>
    public static JsonWriterOptions JsonOptions { get; } =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public void Add(string name, string? value) => fields.Add((name, value));

    public void Add(string name, int? value) => fields.Add((name, value));

    public void Add(string name, bool value) => fields.Add((name, value));

    public void Add(string name, IEnumerable<string> values) => fields.Add((name, values));

    public IEnumerator GetEnumerator() => fields.GetEnumerator();

    public string ToJson()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer, JsonOptions);
        writer.WriteStartObject();
        foreach (var (name, value) in fields)
        {
            writer.WritePropertyName(name);
            Write(value, writer);
        }
        writer.WriteEndObject();
        writer.Flush();
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void Write(object? value, Utf8JsonWriter writer)
    {
        switch (value)
        {
            case int number:
                writer.WriteNumberValue(number);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case IEnumerable<string> texts:
                writer.WriteStartArray();
                foreach (var text in texts)
                    writer.WriteStringValue(text);
                writer.WriteEndArray();
                break;
            default:
                writer.WriteStringValue((string?)value);
                break;
        }
    }
}
