using System.Text.Json.Serialization;

namespace Catalogs.Output;

/// <summary>One line of <c>--json</c>. Scripts rely on these shapes (docs/output.md): fields may be added, never changed or removed.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(ErrorRecord), "error")]
[JsonDerivedType(typeof(WarningRecord), "warning")]
[JsonDerivedType(typeof(ChangeRecord), "change")]
[JsonDerivedType(typeof(DependencyRecord), "dependency")]
[JsonDerivedType(typeof(SkippedRecord), "skipped")]
[JsonDerivedType(typeof(GroupRecord), "group")]
[JsonDerivedType(typeof(EntryRecord), "entry")]
[JsonDerivedType(typeof(UseRecord), "use")]
[JsonDerivedType(typeof(OutdatedRecord), "outdated")]
[JsonDerivedType(typeof(SummaryRecord), "summary")]
internal abstract record Record;

/// <summary>A superset of Yarn's own error and warning records, which have <c>name</c>, <c>displayName</c>, <c>indent</c> and <c>data</c>.</summary>
internal abstract record ProblemRecord : Record
{
    public int Name { get; init; }
    public string DisplayName { get; init; } = "YN0000";
    public string Indent { get; init; } = "";
    public string Data { get; init; } = "";
    public string Code { get; init; } = "";
    public string Message { get; init; } = "";
    public string? File { get; init; }
    public int? Line { get; init; }
    public int? Column { get; init; }
    public string? Workspace { get; init; }
    public string? Package { get; init; }
    public string? Suggestion { get; init; }
}

internal sealed record ErrorRecord : ProblemRecord;

internal sealed record WarningRecord : ProblemRecord;

internal sealed record ChangeRecord(string File, string Group, string Package, string? From, string? To) : Record;

internal sealed record DependencyRecord(
    string File,
    string Workspace,
    string Field,
    string Package,
    string From,
    string To
) : Record;

internal sealed record SkippedRecord(string Package, string Range, List<string> Workspaces, string Reason) : Record;

internal sealed record GroupRecord(string Group, string? Parent, int Entries) : Record;

internal sealed record EntryRecord(
    string Group,
    string Package,
    string Range,
    string DefinedIn,
    string? File,
    int? Line,
    int Uses
) : Record;

internal sealed record UseRecord(
    string Package,
    string Workspace,
    string Field,
    string Range,
    string? Group,
    string? Resolved
) : Record;

internal sealed record OutdatedRecord(
    string Group,
    string Package,
    string Range,
    string Wanted,
    string Latest,
    string Bump,
    int Uses
) : Record;

/// <param name="Files">The files that were written, or with <c>--check</c> would be.</param>
internal sealed record SummaryRecord(bool Ok, int Errors, int Warnings, List<string> Files) : Record;

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Record))]
internal sealed partial class RecordJson : JsonSerializerContext;
