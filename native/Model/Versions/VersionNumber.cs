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
/// <remarks>
/// An update sorts every version of every package, and asks more of few. So three small numbers are compared as one,
/// and the Semver library reads them only when it is needed.
/// </remarks>
internal sealed record VersionNumber : IComparable<VersionNumber>
{
    private const int Bits = 20;
    private const long Unpacked = -1;

    private const SemVersionStyles Styles = SemVersionStyles.AllowLeadingZeros | SemVersionStyles.AllowLowerV;

    /// <summary>Its numbers, if it is a release and they fit.</summary>
    private readonly long packed;

    private VersionNumber(string text, long packed, SemVersion? parts)
    {
        Text = text;
        this.packed = packed;
        Parts = parts!;
    }

    /// <summary>As its registry spells it.</summary>
    public string Text { get; }

    public SemVersion Parts => field ??= SemVersion.Parse(Text, Styles);

    public bool IsPrerelease => packed == Unpacked && Parts.IsPrerelease;

    /// <summary>The word that its prerelease starts with: <c>beta</c> for <c>5.0.0-beta.9</c>.</summary>
    public string Channel => string.Concat(Parts.Prerelease.TakeWhile(char.IsAsciiLetter));

    public static VersionNumber? Parse(string? text)
    {
        if (Pack(text) is not Unpacked and var packed)
            return new VersionNumber(text!, packed, null);
        return SemVersion.TryParse(text, Styles, out var parts)
            ? new VersionNumber(text!, parts.IsPrerelease ? Unpacked : Pack($"{parts.WithoutMetadata()}"), parts)
            : null;
    }

    public static bool operator <(VersionNumber a, VersionNumber b) => a.CompareTo(b) < 0;

    public static bool operator >(VersionNumber a, VersionNumber b) => a.CompareTo(b) > 0;

    public static bool operator <=(VersionNumber a, VersionNumber b) => a.CompareTo(b) <= 0;

    public static bool operator >=(VersionNumber a, VersionNumber b) => a.CompareTo(b) >= 0;

    /// <summary>Null if all are.</summary>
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

    public int CompareTo(VersionNumber? other) =>
        other is { packed: not Unpacked } && packed != Unpacked
            ? packed.CompareTo(other.packed)
            : Parts.ComparePrecedenceTo(other?.Parts);

    public bool Equals(VersionNumber? other) => CompareTo(other) == 0;

    public override int GetHashCode() =>
        packed == Unpacked
            ? SemVersion.PrecedenceComparer.GetHashCode(Parts)
            : HashCode.Combine((int)packed, (int)(packed >> 32));

    public override string ToString() => Text;

    private static long Pack(ReadOnlySpan<char> text)
    {
        var (packed, count) = (0L, 0);
        foreach (var part in text.Split('.'))
        {
            var digits = text[part];
            if (
                digits.ContainsAnyExceptInRange('0', '9')
                || !int.TryParse(digits, out var number)
                || number >> Bits != 0
            )
                return Unpacked;
            (packed, count) = ((packed << Bits) + number, count + 1);
        }
        return count == 3 ? packed : Unpacked;
    }
}
