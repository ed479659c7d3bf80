using Catalogs.Model.Versions;

namespace Catalogs.Model;

/// <summary>A known vulnerability of some versions of a package.</summary>
/// <param name="Rank">Its place in <see cref="Severities"/>.</param>
internal sealed record Advisory(
    string Package,
    string? Id,
    int Rank,
    string Title,
    string? Url,
    AffectedVersions Affected
)
{
    /// <summary>From the mildest up.</summary>
    public static List<string> Severities { get; } = ["info", "low", "moderate", "high", "critical"];

    /// <summary>What tells it from the others of its package.</summary>
    public string Key => Id ?? Url ?? $"{Title} ({Severity}, {Affected.Text})";

    public string Severity => Severities[Rank];
}
