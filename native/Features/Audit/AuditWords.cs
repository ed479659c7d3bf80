using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>How a vulnerable version is fixed, or the cause and the next step where it is not.</summary>
internal static class AuditWords
{
    public const string Orphan = "nothing depends on it. Run 'yarn install' to take it out of yarn.lock";

    public const string NoSafeVersion =
        "no safe version exists. Replace the package, or list an advisory that you accept in npmAuditIgnoreAdvisories";

    public const string Unpublished = "it has been unpublished whole. Remove or replace it";

    public const string NoneOffline = "Yarn is offline, and its mirror has no safe version. Run this online";

    public static string Place(Location at) => $"{at.File.Name}:{at.Line}";

    public static string InLockfile(VersionNumber to) => $"{to}, in yarn.lock alone";

    public static string ByEntry(VersionNumber to, GroupName group) => $"{to}, by its entry in {group}";

    public static string ByOwner(VersionNumber? to, string owner, VersionNumber ofOwner) =>
        to is null ? $"{owner} {ofOwner} does without it" : $"{to}, by taking {owner} to {ofOwner}";

    public static string OnlyMilder(VersionNumber version, List<string> advisories) =>
        $"no safe version exists, but {version} has only the milder {Phrases.List(advisories, 4)}. "
        + "To take it, list those in npmAuditIgnoreAdvisories";

    public static string NotFound(string package, string reason) =>
        $"cannot look up {package}: {reason.TrimEnd('.')}. Check your registry settings";

    public static string NeedsFlag(VersionNumber version, Bump step) =>
        $"{version} needs {Shell.Flags($"--allow={step.Name()}")}";

    public static string Patched(Location? at, VersionNumber version) =>
        $"it has a patch{(at is { } place ? $" ({Place(place)})" : "")}. Make it again for {version} with 'yarn patch'";

    public static string LosesPatch(VersionNumber version, string patched) =>
        $"{version} would get {patched} without your patch. Upgrade it yourself, and make the patch again";

    public static string ByRule(Location at, string cause) => $"{Place(at)} holds it {cause}";

    public static string ByFamily(List<string> siblings) =>
        $"it moves together with {Phrases.List(siblings, 4)}, and they have no safe version in common";

    public static string PastLatest(VersionNumber version) => $"the 'latest' tag does not lead to {version}";

    public static string RangeHeld(string cause, VersionNumber version) => $"{cause}. Change that to allow {version}";

    public static string OwnerStays(string owner, VersionNumber version, string why) =>
        $"{owner} {version} would mend it, but {why}";

    public static string NoneButOwner(string ownerStays) => $"no safe version exists. {ownerStays}";

    public static string ByLiteral(VersionNumber to, string holder) => $"{to}, by the range in {holder}";

    public static string GoesBack(VersionNumber to) => $"back to {to}, since no safe version above it can be taken";

    public static string WithOwner(string owner) => $"it goes with {owner}";

    public static string OnlyLower(VersionNumber version, string how) =>
        $"no higher version is safe, but {version} is. To take it, {how}";

    public static string OnlyPrerelease(VersionNumber version, string how) =>
        $"no release is safe, but the prerelease {version} is, which is the latest. To take it, {how}";

    public static string Gated(string package, PublishedVersion hidden) =>
        $"the age gate hides {hidden.Version}"
        + (hidden.Release.IsUndated ? " for good, since the registry gives no time for it. Add" : ". Wait, or add")
        + $" \"{package}@{hidden.Version}\" to npmPreapprovedPackages";

    public static string Held(string cause, string? command) =>
        $"{cause}. Change that{(command is null ? "" : $", or run {command}")}";

    public static string Extension(Location at, string range, VersionNumber version) =>
        $"packageExtensions asks for {range} ({Place(at)}). Change it to admit {version}";

    public static string Excepted(Location at, string range, VersionNumber version) =>
        $"an exception covers it, or its workspace is ignored, and {ByHand(at, range, version)}";

    public static string ByHand(Location at, string range, VersionNumber version) =>
        $"{range} admits no safe version. Change it to admit {version} in {Place(at)}";

    public static string Pinned(List<string> owners, string range, string? otherWay, string resolution) =>
        $"{Phrases.List(owners, 2)} {(owners.Count == 1 ? "asks" : "ask")} for {range}. "
        + $"{(otherWay is null ? "Add" : $"{otherWay}. Or add")} {resolution} to resolutions";
}
