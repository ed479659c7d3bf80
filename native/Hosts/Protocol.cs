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
    List<Line>? AtInstall = null)
{
    /// <summary>Goes up whenever a plugin and an engine of different builds could misread each other.</summary>
    public const int ProtocolVersion = 1;

    public int Protocol { get; } = ProtocolVersion;
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(CamelCaseEnum<Format>), typeof(CamelCaseEnum<LineKind>), typeof(CamelCaseEnum<PeerMode>)])]
[JsonSerializable(typeof(Request))]
[JsonSerializable(typeof(Response))]
internal sealed partial class ProtocolJson : JsonSerializerContext;

internal sealed class CamelCaseEnum<T>() : JsonStringEnumConverter<T>(System.Text.Json.JsonNamingPolicy.CamelCase, allowIntegerValues: false) where T : struct, Enum;
