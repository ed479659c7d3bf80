using System.Buffers;
using System.Collections;
using System.Text.Json;
using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Hosts;

/// <summary>The fields that a line of the stdio protocol has beside those of its operation's request.</summary>
internal sealed record Envelope : Invocation
{
    public int Protocol { get; init; }
    public string Operation
    {
        get => field ?? "";
        init;
    }
}

/// <summary>
/// How requests and responses are written as JSON: as JsonSerializer would, with camel case and without nulls, and a
/// unit test holds it to that. The serializer itself needs generated code for each type, for which the engine's size
/// budget has no room.
/// </summary>
internal static class Wire
{
    public static Outcome<object> Read(ReadOnlySpan<byte> json, Type type)
    {
        try
        {
            if (HasNull(json))
                return FileProblems.BadRequest("It has a null; leave the field out instead");
            return WireReader.Read(json, type);
        }
        catch (JsonException error)
        {
            return FileProblems.BadRequest(error.Message);
        }
    }

    public static void Send(object message, Stream output)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(line, Record.JsonOptions))
            Write(message, writer);
        line.Write("\n"u8);
        output.Write(line.WrittenSpan);
    }

    private static void Write(object value, Utf8JsonWriter writer)
    {
        switch (value)
        {
            case string text:
                writer.WriteStringValue(text);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case int or long:
                writer.WriteNumberValue(value as long? ?? (int)value);
                break;
            case Enum:
                writer.WriteStringValue(WireShape.NameOf(value.ToString()!));
                break;
            case Dictionary<string, string> map:
                writer.WriteStartObject();
                foreach (var (key, text) in map)
                    writer.WriteString(key, text);
                writer.WriteEndObject();
                break;
            case IEnumerable items:
                writer.WriteStartArray();
                foreach (var item in items)
                    Write(item, writer);
                writer.WriteEndArray();
                break;
            default:
                WriteRecord(value, writer);
                break;
        }
    }

    private static void WriteRecord(object record, Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        foreach (var field in WireShape.Of(record.GetType()).Fields)
        {
            if (field.Property.GetValue(record) is not { } value)
                continue;
            writer.WritePropertyName(field.Name);
            Write(value, writer);
        }
        writer.WriteEndObject();
    }

    /// <summary>Also in a field that the reader would pass over.</summary>
    private static bool HasNull(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("null"u8) < 0)
            return false;
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.Null)
                return true;
        }
        return false;
    }
}
