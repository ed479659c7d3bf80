using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;

namespace Catalogs.Features.Audit;

/// <summary>How a vulnerable version is fixed, or the cause and the next step where it is not.</summary>
internal static class AuditWords
{
    public const string Orphan = "nothing depends on it. Run 'yarn install' to take it out of yarn.lock";

    public const string NoSafeVersion =
        "no safe version exists. Replace the package, or list an advisory that you accept in npmAuditIgnoreAdvisories";

    public static string Place(Location at) => $"{at.File.Name}:{at.Line}";

    public static string InLockfile(VersionNumber to) => $"{to}, in yarn.lock alone";

    public static string ByEntry(VersionNumber to, GroupName group) => $"{to}, by its entry in {group}";

    public static string ByOwner(VersionNumber? to, string owner, VersionNumber ofOwner) =>
        to is null ? $"{owner} {ofOwner} does without it" : $"{to}, by taking {owner} to {ofOwner}";

    public static string InTheEnd(VersionNumber? to) =>
        to is null ? "it went with the packages that asked for it" : $"{to}, once the other fixes were made";

    public static string OnlyMilder(VersionNumber version, List<string> advisories) =>
        $"no safe version exists, but {version} has only the milder {Phrases.List(advisories, 4)}. "
        + "To take it, list those in npmAuditIgnoreAdvisories";

    public static string LeftOut(string package, string failure) =>
        $"the fix of {package} was left out, since with it {failure}";

    public static string DropsPatch(string owner, string package) => $"{owner} would get {package} without your patch";

    public static string Unresolved(string failure) => $"Yarn stops: {failure}";

    public static string ByPatchedSibling(string sibling) => $"it moves together with {sibling}, which has a patch";

    public static string Refresh(string owner) => $"Try {Shell.Command($"yarn up -R {owner}")}";

    public static string NotFound(string package, string reason) =>
        $"cannot look up {package}: {reason.TrimEnd('.')}. Check your registry settings";

    public static string NeedsFlag(VersionNumber version, Bump step) =>
        $"{version} needs {Shell.Flags($"--allow={step.Name()}")}";

    public static string Gated(string package, VersionNumber version) =>
        $"the age gate hides {version}. Wait, or add \"{package}@{version}\" to npmPreapprovedPackages";

    public static string Patched(Location? at, VersionNumber version) =>
        $"it has a patch{(at is { } place ? $" ({Place(place)})" : "")}. Make it again for {version} with 'yarn patch'";

    public static string LosesPatch(VersionNumber version, string patched) =>
        $"{version} would get {patched} without your patch. Upgrade it yourself, and make the patch again";

    public static string ByRule(Location at, string cause) => $"{Place(at)} holds it {cause}";

    public static string ByFamily(List<string> siblings) =>
        $"it moves together with {Phrases.List(siblings, 4)}, and they have no safe version in common";

    public static string Deprecated(VersionNumber version) => $"{version} is deprecated";

    public static string PastLatest(VersionNumber version) => $"the 'latest' tag does not lead to {version}";

    public static string EntryHeld(string cause, string package, VersionNumber version, GroupName group) =>
        $"{cause}. Change that, or run {Shell.Command($"yarn up {package}@{version} --catalog={group}")}";

    public static string RangeHeld(string cause, VersionNumber version) => $"{cause}. Change that to allow {version}";

    public static string ByPeer(VersionNumber version, string need) =>
        $"{version} would break a peer range, as {need}. Upgrade the two together";

    public static string SharesRange(string range) =>
        $"Yarn locks one version for {range}, and an entry that stays has that range too. Raise that entry";

    public static string Literal(List<Location> places, int count, string range, VersionNumber version)
    {
        var more = count > places.Count ? $" and {count - places.Count} more" : "";
        return $"{range} admits no safe version. "
            + $"Change it to admit {version} in {string.Join(", ", places.Select(Place))}{more}";
    }

    public static string Resolved(Location at, string range, VersionNumber version) =>
        $"{Place(at)} resolves it to {range}. Change that resolution to admit {version}";

    public static string OwnerStays(string owner, VersionNumber version, string why) =>
        $"{owner} {version} would mend it, but {why}";

    public static string NoneButOwner(string ownerStays) => $"no safe version exists. {ownerStays}";

    public static string Pinned(List<string> owners, string range, string? otherWay, string key, string version) =>
        $"{Phrases.List(owners, 2)} {(owners.Count == 1 ? "asks" : "ask")} for {range}. "
        + $"{(otherWay is null ? "Add" : $"{otherWay}. Or add")} \"{key}\": \"{version}\" to resolutions";
}
