using System.Text.Json.Serialization;
using Catalogs.Commands;
using Catalogs.Commands.Protocol1;
using Catalogs.Operations;
using Catalogs.Operations.Adding;
using Catalogs.Operations.Auditing;
using Catalogs.Operations.Groups;
using Catalogs.Operations.Host;
using Catalogs.Operations.Imports;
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
[JsonSerializable(typeof(AddRequest))]
[JsonSerializable(typeof(AdvisoriesAnswer))]
[JsonSerializable(typeof(ApplyRequest))]
[JsonSerializable(typeof(AuditRequest))]
[JsonSerializable(typeof(GraphAnswer))]
[JsonSerializable(typeof(ChangedRequest))]
[JsonSerializable(typeof(ChangedResponse))]
[JsonSerializable(typeof(DiffRequest))]
[JsonSerializable(typeof(ExportRequest))]
[JsonSerializable(typeof(GetRequest))]
[JsonSerializable(typeof(ImportRequest))]
[JsonSerializable(typeof(InitRequest))]
[JsonSerializable(typeof(InlineRequest))]
[JsonSerializable(typeof(InstallRequest))]
[JsonSerializable(typeof(ListRequest))]
[JsonSerializable(typeof(MergeRequest))]
[JsonSerializable(typeof(MigrateRequest))]
[JsonSerializable(typeof(MoveRequest))]
[JsonSerializable(typeof(OutdatedRequest))]
[JsonSerializable(typeof(PackRequest))]
[JsonSerializable(typeof(PackResponse))]
[JsonSerializable(typeof(PicksRequest))]
[JsonSerializable(typeof(PruneRequest))]
[JsonSerializable(typeof(PullRequest))]
[JsonSerializable(typeof(ReplacedRequest))]
[JsonSerializable(typeof(RowsRequest))]
[JsonSerializable(typeof(RowsResponse))]
[JsonSerializable(typeof(SetRequest))]
[JsonSerializable(typeof(SetupRequest))]
[JsonSerializable(typeof(SetupResponse))]
[JsonSerializable(typeof(SyncRequest))]
[JsonSerializable(typeof(UnlinkedRequest))]
[JsonSerializable(typeof(UpRequest))]
[JsonSerializable(typeof(UpgradeRequest))]
[JsonSerializable(typeof(UseRequest))]
[JsonSerializable(typeof(ValidateRequest))]
[JsonSerializable(typeof(WhyRequest))]
// Questions and answers.
[JsonSerializable(typeof(Asking))]
[JsonSerializable(typeof(YarnsMemory))]
[JsonSerializable(typeof(MatchAnswer))]
[JsonSerializable(typeof(FetchAnswer))]
[JsonSerializable(typeof(LockedAnswer))]
[JsonSerializable(typeof(VersionsAnswer))]
[JsonSerializable(typeof(ConstraintsAnswer))]
[JsonSerializable(typeof(RemovedRequest))]
[JsonSerializable(typeof(ConfirmAnswer))]
// The steps of older plugins.
[JsonSerializable(typeof(AddDefaultRequest))]
[JsonSerializable(typeof(AddPrepareRequest))]
[JsonSerializable(typeof(AddPrepareResponse))]
[JsonSerializable(typeof(AddStepRequest))]
[JsonSerializable(typeof(AddStepResponse))]
[JsonSerializable(typeof(CarryRequest))]
[JsonSerializable(typeof(CarryResponse))]
[JsonSerializable(typeof(LookupsResponse))]
[JsonSerializable(typeof(OutdatedPrepareRequest))]
[JsonSerializable(typeof(OutdatedStepRequest))]
[JsonSerializable(typeof(UpBeginRequest))]
[JsonSerializable(typeof(UpBeginResponse))]
[JsonSerializable(typeof(UpPrepareRequest))]
[JsonSerializable(typeof(UpStepRequest))]
[JsonSerializable(typeof(UpStepResponse))]
[JsonSerializable(typeof(UpgradePrepareRequest))]
[JsonSerializable(typeof(UpgradeStepRequest))]
[JsonSerializable(typeof(UpgradeStepResponse))]
internal sealed partial class WireTypes : JsonSerializerContext;
