using System.Text.Json;
using System.Text.Json.Serialization;
using Catalogs.Operations;
using Catalogs.Output;

namespace Catalogs.Hosts;

/// <summary>The answer to one <see cref="Request"/>. plugin-shim/protocol.ts has the same shapes.</summary>
internal sealed record Response(
    int ExitCode,
    List<Line> Lines,
    bool Footer = false,
    bool Pending = false,
    bool NeedsWorkspacePaths = false,
    Staging? Staging = null,
    List<string>? Packages = null,
    string? Group = null,
    List<string>? Arguments = null,
    List<Lookup>? Lookups = null,
    string? Question = null,
    List<Line>? Warnings = null,
    List<Line>? AtInstall = null
)
{
    /// <summary>Goes up whenever a plugin and an engine of different builds could misread each other.</summary>
    public const int ProtocolVersion = 1;

    public int Protocol { get; } = ProtocolVersion;
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(LowerCaseEnum<Format>), typeof(LowerCaseEnum<LineKind>), typeof(LowerCaseEnum<PeerMode>)]
)]
[JsonSerializable(typeof(Request))]
[JsonSerializable(typeof(Response))]
internal sealed partial class ProtocolJson : JsonSerializerContext;

/// <summary>The library's own enum converter would bring the regular expression engine into the binary.</summary>
internal sealed class LowerCaseEnum<T> : JsonConverter<T>
    where T : struct, Enum
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetString() is [>= 'a', ..] name
        && Enum.TryParse<T>(name, ignoreCase: true, out var value)
        && Enum.IsDefined(value)
            ? value
            : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString().ToLowerInvariant());
}
