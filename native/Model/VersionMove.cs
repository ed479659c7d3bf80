namespace Catalogs.Model;

/// <summary>The step from the lowest version of one range to that of another.</summary>
/// <param name="Size">As the caret sees it: below 1.0.0, the first number that is not zero is the major one.</param>
internal sealed record VersionMove(bool IsDowngrade, Bump Size)
{
    /// <summary>Null when either range names no version.</summary>
    public static VersionMove? Between(string package, string from, string to)
    {
        var before = VersionNumber.Floor(package, from);
        var after = VersionNumber.Floor(package, to);
        return before is null || after is null ? null : Between(before.Value, after.Value);
    }

    public static VersionMove Between(VersionNumber from, VersionNumber to) =>
        to.IsBelow(from)
            ? new VersionMove(IsDowngrade: true, SizeOf(to, from))
            : new VersionMove(IsDowngrade: false, SizeOf(from, to));

    private static Bump SizeOf(VersionNumber low, VersionNumber high)
    {
        var bump = low.BumpTo(high);
        var leavesCaret = low switch
        {
            { Major: 0, Minor: 0 } => high.Minor != 0 || high.Patch != low.Patch,
            { Major: 0 } => high.Minor != low.Minor,
            _ => false,
        };
        return leavesCaret ? Bump.Major : bump;
    }
}
