using Catalogs.Model.Versions;

namespace Catalogs.Model;

/// <summary>The step from the lowest version of one range to that of another.</summary>
internal sealed record VersionMove(bool IsDowngrade, Bump Size)
{
    /// <summary>Null when either range is missing, or names no version.</summary>
    public static VersionMove? Between(string package, string? from, string? to) =>
        Between(ParsedRange.Of(package, from)?.Floor, ParsedRange.Of(package, to)?.Floor);

    public static VersionMove? Between(VersionNumber? from, VersionNumber? to) =>
        from is null || to is null ? null : new VersionMove(to < from, from.StepTo(to));
}
