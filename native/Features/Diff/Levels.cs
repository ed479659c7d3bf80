using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Output;

namespace Catalogs.Features.Diff;

/// <summary>How far a range or a version moved, in each of the formats.</summary>
internal static class Levels
{
    /// <summary>Such as "minor" or "major downgrade". Empty if it is not known, or the version is the same.</summary>
    public static string Of(VersionMove? move) =>
        SizeOf(move) is { } size ? size + (move!.IsDowngrade ? " downgrade" : "") : "";

    /// <summary>For the end of a line of text.</summary>
    public static StyledText After(VersionMove? move) =>
        Of(move) is [_, ..] level ? (StyledText)$" {$"({level})":dim}" : (StyledText)$"";

    public static Record WithLevel(this Record record, VersionMove? move)
    {
        record.Add("bump", SizeOf(move));
        record.Add("downgrade", move?.IsDowngrade == true);
        return record;
    }

    private static string? SizeOf(VersionMove? move) =>
        move?.Size switch
        {
            Bump.Major => "major",
            Bump.Minor => "minor",
            Bump.Patch => "patch",
            _ => null,
        };
}
