using System.Text.Json;
using System.Text.Json.Serialization;
using Catalogs.Features.Add;
using Catalogs.Features.Install;
using Catalogs.Features.Pack;
using Catalogs.Features.Remove;
using Catalogs.Features.Replaced;
using Catalogs.Features.Setup;
using Catalogs.Features.Since;
using Catalogs.Features.Up;
using Catalogs.Features.UpgradeInteractive;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Cli;

/// <summary>The fields that every request has beside those of its operation.</summary>
internal sealed record Envelope(string Version, string Operation) : Invocation
{
    /// <summary>Whether the caller is a Yarn that answers questions.</summary>
    public bool Answers { get; init; }
}

/// <summary>A line from the engine: a question, or the response.</summary>
internal sealed class Reply
{
    public string Version { get; } = Engine.Version;
    public Question? Question { get; init; }
    public Response? Response { get; init; }

    public void WriteTo(Stream output)
    {
        output.Write([.. JsonSerializer.SerializeToUtf8Bytes(this, ProtocolJson.Default.Reply), (byte)'\n']);
        output.Flush();
    }
}

/// <summary>Every type that a line of the stdio protocol can be, or that a step can answer with.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(Word<Field>), typeof(Word<LineKind>)]
)]
[JsonSerializable(typeof(AddRequest))]
[JsonSerializable(typeof(AdvisoriesAnswer))]
[JsonSerializable(typeof(ChangedFiles))]
[JsonSerializable(typeof(ChangedRequest))]
[JsonSerializable(typeof(CommandLineRequest))]
[JsonSerializable(typeof(ConfirmAnswer))]
[JsonSerializable(typeof(ConstraintsAnswer))]
[JsonSerializable(typeof(DetailsAnswer))]
[JsonSerializable(typeof(EmptyRequest))]
[JsonSerializable(typeof(Envelope))]
[JsonSerializable(typeof(FetchAnswer))]
[JsonSerializable(typeof(FoundProject))]
[JsonSerializable(typeof(GraphAnswer))]
[JsonSerializable(typeof(InstallPathsAnswer))]
[JsonSerializable(typeof(InstallRequest))]
[JsonSerializable(typeof(LockedAnswer))]
[JsonSerializable(typeof(LockfileAnswer))]
[JsonSerializable(typeof(MatchAnswer))]
[JsonSerializable(typeof(OfferedRows))]
[JsonSerializable(typeof(PackRequest))]
[JsonSerializable(typeof(PackedRanges))]
[JsonSerializable(typeof(PicksRequest))]
[JsonSerializable(typeof(PluginUsesAnswer))]
[JsonSerializable(typeof(RemovedRequest))]
[JsonSerializable(typeof(ReplacedRequest))]
[JsonSerializable(typeof(Reply))]
[JsonSerializable(typeof(RunAnswer))]
[JsonSerializable(typeof(SetupRequest))]
[JsonSerializable(typeof(UnlinkedRequest))]
[JsonSerializable(typeof(UpRequest))]
[JsonSerializable(typeof(VersionsAnswer))]
[JsonSerializable(typeof(YarnsMemory))]
internal sealed partial class ProtocolJson : JsonSerializerContext
{
    public static Outcome<T> Read<T>(string json)
        where T : class
    {
        try
        {
            var message = (T?)JsonSerializer.Deserialize(json, typeof(T), Default);
            return message is null ? FileProblems.BadRequest("It is null") : message;
        }
        catch (JsonException error)
        {
            return FileProblems.BadRequest(error.Message.TrimEnd('.'));
        }
    }
}

internal sealed class Word<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase, allowIntegerValues: false)
    where T : struct, Enum;
