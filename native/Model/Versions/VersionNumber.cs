using Semver;

namespace Catalogs.Model.Versions;

internal enum Bump
{
    None,
    Patch,
    Minor,
    Major,
}

/// <summary>A version of a package. Two that differ only in their build metadata are equal.</summary>
internal sealed record VersionNumber : IComparable<VersionNumber>
{
    private const SemVersionStyles Styles = SemVersionStyles.AllowLeadingZeros | SemVersionStyles.AllowLowerV;

    private VersionNumber(string text, SemVersion parts)
    {
        Text = text;
        Parts = parts;
    }

    /// <summary>As its registry spells it.</summary>
    public string Text { get; }

    public SemVersion Parts { get; }

    public bool IsPrerelease => Parts.IsPrerelease;

    /// <summary>The word that its prerelease starts with: <c>beta</c> for <c>5.0.0-beta.9</c>.</summary>
    public string Channel => string.Concat(Parts.Prerelease.TakeWhile(char.IsAsciiLetter));

    public static VersionNumber? Parse(string? text) =>
        SemVersion.TryParse(text, Styles, out var parts) ? new VersionNumber(text!, parts) : null;

    public static bool operator <(VersionNumber a, VersionNumber b) => a.CompareTo(b) < 0;

    public static bool operator >(VersionNumber a, VersionNumber b) => a.CompareTo(b) > 0;

    public static bool operator <=(VersionNumber a, VersionNumber b) => a.CompareTo(b) <= 0;

    public static bool operator >=(VersionNumber a, VersionNumber b) => a.CompareTo(b) >= 0;

    /// <summary>Nulls are passed over. Null if there is nothing else.</summary>
    public static VersionNumber? Highest(params IEnumerable<VersionNumber?> versions) => versions.Max();

    /// <summary>The most significant part in which another version is higher.</summary>
    public Bump BumpTo(VersionNumber other)
    {
        if (other <= this)
            return Bump.None;
        if (other.Parts.Major != Parts.Major)
            return Bump.Major;
        return other.Parts.Minor != Parts.Minor ? Bump.Minor : Bump.Patch;
    }

    /// <summary>
    /// The size of a step up or down, as the caret sees it: below 1.0.0, the first number that is not zero is the major
    /// one.
    /// </summary>
    public Bump StepTo(VersionNumber other)
    {
        if (other < this)
            return other.StepTo(this);
        var leavesCaret =
            Parts.Major.IsZero && (Parts.Minor.IsZero ? !HasNumbersOf(other) : Parts.Minor != other.Parts.Minor);
        return leavesCaret ? Bump.Major : BumpTo(other);
    }

    public bool HasNumbersOf(VersionNumber other) =>
        Parts.Major == other.Parts.Major && Parts.Minor == other.Parts.Minor && Parts.Patch == other.Parts.Patch;

    public int CompareTo(VersionNumber? other) => Parts.ComparePrecedenceTo(other?.Parts);

    public bool Equals(VersionNumber? other) => CompareTo(other) == 0;

    public override int GetHashCode() => SemVersion.PrecedenceComparer.GetHashCode(Parts);

    public override string ToString() => Text;
}
