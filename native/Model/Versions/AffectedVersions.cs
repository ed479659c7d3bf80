using Semver;

namespace Catalogs.Model.Versions;

/// <summary>
/// The range of an advisory or of a <c>skip</c> line. Unlike a dependency's, it takes in every prerelease between its
/// ends.
/// </summary>
internal sealed class AffectedVersions(string text, SemVersionRange range)
{
    public string Text => text;

    /// <summary>Null for what semver rejects.</summary>
    public static AffectedVersions? Parse(string text) =>
        SemVersionRange.TryParseNpm(text, includeAllPrerelease: true, out var range)
            ? new AffectedVersions(text, range)
            : null;

    /// <summary>As in Yarn, a prerelease also counts as the version that it leads to.</summary>
    public bool Include(VersionNumber version) =>
        range.Contains(version.Parts) || (version.IsPrerelease && range.Contains(version.Parts.WithoutPrerelease()));

    public bool AreBelow(VersionNumber version) =>
        !Include(version) && range.All(part => part.End?.ComparePrecedenceTo(version.Parts) <= 0);
}
