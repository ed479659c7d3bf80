using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Adding;
using Catalogs.Output;
using Catalogs.Output.Formats;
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

/// <summary>How requests and responses are written as JSON.</summary>
internal static class Wire
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            TypeInfoResolver = WireTypes.Default,
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            RespectRequiredConstructorParameters = true,
            Converters =
            {
                new CamelCaseEnum<Format>(),
                new CamelCaseEnum<LineKind>(),
                new CamelCaseEnum<PeerMode>(),
                new CamelCaseEnum<Field>(),
            },
        };

    public static Outcome<object> Read(ReadOnlySpan<byte> json, Type type)
    {
        try
        {
            if (HasNull(json))
                return FileProblems.BadRequest("It has a null; leave the field out instead");
            return JsonSerializer.Deserialize(json, Options.GetTypeInfo(type))!;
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
            JsonSerializer.Serialize(writer, message, Options.GetTypeInfo(message.GetType()));
        line.Write("\n"u8);
        output.Write(line.WrittenSpan);
    }

    /// <summary>The serializer would let a null through inside a list, whatever the list's type says.</summary>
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

/// <summary>The library's own enum converter would bring the regular expression engine into the binary.</summary>
internal sealed class CamelCaseEnum<T> : JsonConverter<T>
    where T : struct, Enum
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var name = reader.GetString();
        foreach (var value in Enum.GetValues<T>())
        {
            if (NameOf(value) == name)
                return value;
        }
        throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(NameOf(value));

    private static string NameOf(T value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
