using Catalogs.Model.Versions;
using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>A line of <c>skip</c>: versions that no upgrade takes unasked.</summary>
/// <param name="Key">As it is written: <c>vite@7.2.0</c>.</param>
internal sealed record Skip(string Key, string Package, AffectedVersions Versions, string? Reason, Location Location);
