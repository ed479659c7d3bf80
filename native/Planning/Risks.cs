using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>Something about a version that a maintainer would want to look at before it is installed.</summary>
/// <param name="Code">The <c>cause</c> of a hold.</param>
/// <param name="Text">Follows the version: "adds an install script".</param>
internal sealed record Risk(string Code, string Text);

/// <summary>Compares a version with the one whose place it takes.</summary>
internal static class Risks
{
    private const int LongestLicence = 60;

    /// <param name="old">Null for a package that is new to the project.</param>
    /// <param name="known">For such a package: the licences that what it comes with had already.</param>
    public static IEnumerable<Risk> Of(
        Registries registries,
        string name,
        VersionNumber? old,
        VersionNumber version,
        IEnumerable<string?>? known = null
    )
    {
        var published = registries[name];
        if (
            published?.Find(version)?.Release is { HasScript: true, IsScriptDecided: false }
            && published.Find(old)?.Release.HasScript != true
        )
            yield return new Risk("install-script", old is null ? "has an install script" : "adds an install script");

        var (before, after) = (registries.DetailsOf(name, old), registries.DetailsOf(name, version));
        if (after is null)
            yield break;
        if (before?.HasProvenance == true && !after.HasProvenance && old! < version)
            yield return new Risk("provenance", $"has no provenance, unlike {old}");

        var accepted = old is null ? known ?? [] : [before?.Licence];
        if (Licences.ArePermissive(after.Licence) || accepted.Any(each => Licences.AreSame(each, after.Licence)))
            yield break;
        var was = before?.Licence is { } earlier ? $" in place of {Short(earlier)}" : "";
        yield return new Risk(
            "licence",
            $"has {(after.Licence is { } now ? $"the licence {Short(now)}" : "no licence")}{was}"
        );
    }

    /// <summary>As in "adds an install script, and has no licence".</summary>
    public static string Describe(List<Risk> risks) =>
        risks is [.. var others, var last] and [_, _, ..]
            ? $"{string.Join(", ", others.Select(each => each.Text))}, and {last.Text}"
            : risks[0].Text;

    private static string Short(string text) => text.Length > LongestLicence ? $"{text[..LongestLicence]}…" : text;
}
