using System.Text.Json.Serialization;
using Catalogs.Commands;
using Catalogs.Operations;
using Catalogs.Operations.Init;
using Catalogs.Operations.Merge;
using Catalogs.Operations.Releases;
using Catalogs.Operations.Updates;
using Catalogs.Operations.Yarn;

namespace Catalogs.Hosts;

/// <summary>
/// The generated JSON code of every request and response. One context for each command would repeat the code of the
/// types that they share, which the engine's size budget cannot afford.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Envelope))]
[JsonSerializable(typeof(Response))]
[JsonSerializable(typeof(AddDefaultRequest))]
[JsonSerializable(typeof(AddPrepareRequest))]
[JsonSerializable(typeof(AddPrepareResponse))]
[JsonSerializable(typeof(AddRequest))]
[JsonSerializable(typeof(AddResponse))]
[JsonSerializable(typeof(ApplyRequest))]
[JsonSerializable(typeof(CarryRequest))]
[JsonSerializable(typeof(CarryResponse))]
[JsonSerializable(typeof(ChangedRequest))]
[JsonSerializable(typeof(ChangedResponse))]
[JsonSerializable(typeof(DiffRequest))]
[JsonSerializable(typeof(InitRequest))]
[JsonSerializable(typeof(InlineRequest))]
[JsonSerializable(typeof(InstallRequest))]
[JsonSerializable(typeof(ListRequest))]
[JsonSerializable(typeof(MergeRequest))]
[JsonSerializable(typeof(MigrateRequest))]
[JsonSerializable(typeof(OutdatedPrepareRequest))]
[JsonSerializable(typeof(OutdatedPrepareResponse))]
[JsonSerializable(typeof(OutdatedRequest))]
[JsonSerializable(typeof(PackRequest))]
[JsonSerializable(typeof(PackResponse))]
[JsonSerializable(typeof(PruneRequest))]
[JsonSerializable(typeof(PullRequest))]
[JsonSerializable(typeof(SyncRequest))]
[JsonSerializable(typeof(UpBeginRequest))]
[JsonSerializable(typeof(UpBeginResponse))]
[JsonSerializable(typeof(UpPrepareRequest))]
[JsonSerializable(typeof(UpPrepareResponse))]
[JsonSerializable(typeof(UpRequest))]
[JsonSerializable(typeof(UpResponse))]
[JsonSerializable(typeof(UpgradePrepareRequest))]
[JsonSerializable(typeof(UpgradePrepareResponse))]
[JsonSerializable(typeof(UpgradeRequest))]
[JsonSerializable(typeof(UpgradeResponse))]
[JsonSerializable(typeof(ValidateRequest))]
[JsonSerializable(typeof(WhyRequest))]
internal sealed partial class WireTypes : JsonSerializerContext;
