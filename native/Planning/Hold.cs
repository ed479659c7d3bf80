using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;

namespace Catalogs.Planning;

/// <summary>Why a range is kept from the newest version. The output sums ranges up by their cause.</summary>
/// <param name="Code">The <c>cause</c> of its record.</param>
/// <param name="Cause">Completes "held back ...".</param>
/// <param name="Detail">What is particular to one range. It completes "stays at 1.0.0: ...".</param>
internal sealed record Hold(string Code, string Cause, string? Detail = null)
{
    public const string FamilyCode = "family";

    /// <summary>The packages that stand in the way.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The reason that a rule or a line of <c>skip</c> gives.</summary>
    public string? Reason { get; init; }

    /// <summary>The line of a rule.</summary>
    public Location? At { get; init; }

    /// <summary>The command that takes the version all the same, in quotation marks.</summary>
    public string? Accept { get; init; }

    /// <summary>Whether nobody meant it, so that a command which edits warns of it.</summary>
    public bool IsNotice { get; init; }

    /// <summary>The detail, with any advice.</summary>
    public string? Text => Accept is null ? Detail : $"{Detail}. To accept that, run {Accept}";

    public static Hold Tag { get; } = Notice("it follows a tag");

    public static Hold Variable { get; } = Notice("an environment variable decides it");

    public static Hold NoRegistry { get; } = Notice("it names no version to look up");

    public static Hold Search { get; } =
        new(
            "search",
            "by a search that was given up",
            "its peer ranges allow too many combinations; upgrade fewer packages at once"
        );

    public static Hold Rule(UpdateRule rule) =>
        new("policy", $"by 'allow: {rule.Allow.Name()}'{(rule.Reason is null ? "" : $" ({rule.Reason})")}")
        {
            Reason = rule.Reason,
            At = rule.Location,
        };

    public static Hold Start(Bump level, ParsedRange range) =>
        new(
            "range",
            "by where their ranges start",
            $"'allow: {level.Name()}' counts from {range.Floor}, where {range.Selector} starts; "
                + "start the range at the installed version to get its updates"
        );

    public static Hold Staged(string name, VersionNumber highest) =>
        new(
            "staged-major",
            "as the older of two majors",
            $"the project has {name} {highest} too, and only the highest major moves on"
        );

    public static Hold Skipped(Skip skip, VersionNumber version) =>
        new("skip", "by 'skip'", $"\"{skip.Key}\" skips {version}{(skip.Reason is [_, ..] ? $" ({skip.Reason})" : "")}")
        {
            Reason = skip.Reason,
        };

    public static Hold Node(VersionNumber version, string needs, VersionNumber lost, NodeRange supported) =>
        new(
            "node",
            "by the versions of Node",
            $"{version} needs Node {needs}, but "
                + (
                    supported.Owner is null
                        ? $"this is Node {lost}"
                        : $"{supported.Owner} supports {lost} (engines.node)"
                )
        );

    public static Hold NodeTypes(NodeRange supported) =>
        Types(
            supported.Owner is null
                ? $"this is Node {supported.Range.Floor}"
                : $"{supported.Owner} supports Node {supported.Range.Floor} (engines.node)"
        );

    public static Hold Types(string detail) => new("types", "by what their types are for", detail);

    public static Hold Unresolved(string detail) => new("unresolved", "by versions that do not resolve", detail);

    public static Hold Risky(string code, string detail, string? accept) =>
        new(code, "by what they would install", detail) { Accept = accept };

    public static Hold Patch(VersionNumber? newer) =>
        new("patch", "by patches", $"its patch must be made again for {newer}");

    public static Hold Harmful(string cause) => new("harm", "by what else would change", cause);

    public static Hold Imported(string source) => new("import", "by their imports", $"it is imported from {source}");

    public static Hold Form(VersionNumber version) => Notice($"a range of that kind cannot be raised to {version}");

    public static Hold Workspace(string range) => Notice($"{range} would lead to your workspace of that name");

    public static Hold Lower(VersionNumber latest) => Notice($"the latest version, {latest}, is lower");

    public static Hold BelowInstalled(VersionNumber installed) => Notice($"{installed} is installed, which is higher");

    public static Hold NoLatest(string name) => Notice($"{name} has no 'latest' tag");

    public static Hold NothingCached(string name) =>
        Notice($"Yarn is offline, and its mirror has no version of {name}");

    public static Hold AllGated(string name) => Notice($"the age gate hides every version of {name}");

    public static Hold Resolution(Dependency resolution, Location? at) =>
        new(
            "resolution",
            "by resolutions",
            $"{at?.File.Name}:{at?.Line} resolves \"{resolution.Key}\" to {resolution.Range}"
        );

    /// <param name="holder">Who else has the range.</param>
    public static Hold SharedRange(string range, VersionNumber? locked, string holder) =>
        new(
            "shared-range",
            "by the lockfile",
            $"Yarn locks one version for a range, and {holder} has {range} at {locked}"
        );

    /// <param name="isListed">Whether <c>together</c> says that they are a family.</param>
    public static Hold Family(List<string> lacking, VersionNumber version, bool isListed = true) =>
        OfFamily(
            $"it {(isListed ? "moves" : "is released")} together with {Phrases.List(lacking, 4)}, "
                + $"which cannot go to {version}",
            lacking
        );

    public static Hold AheadOfFamily(string member, VersionNumber version) =>
        OfFamily($"it moves together with {member}, which is at {version} and is not lowered", [member]);

    public static Hold Parent(GroupName? group) => new("parent", "with their parents", $"it stays in '{group}' too");

    public static Hold Peer(string need, string by) => new("peer", "by peer ranges", need) { By = [by] };

    public static Hold PeerRange(List<string> workspaces) =>
        new("published-peer", "as published peer ranges", $"it is the peer range of {Phrases.List(workspaces, 3)}")
        {
            By = workspaces,
        };

    /// <summary>All those that have the first one's cause, as one.</summary>
    public static Hold Joined(List<Hold> holds)
    {
        var alike = holds.FindAll(hold => hold.Cause == holds[0].Cause);
        return holds[0] with
        {
            Detail = Phrases.List(alike.Select(hold => hold.Detail).Distinct(), 3),
            By = [.. alike.SelectMany(hold => hold.By).Distinct()],
        };
    }

    /// <summary>For the other members of a family, one of which this holds.</summary>
    public Hold Through(string member) =>
        Detail is null ? this : OfFamily($"it moves together with {member}, which stays", [member, .. By]);

    /// <summary>With what keeps it from some other versions.</summary>
    public Hold And(Hold other) =>
        this with
        {
            Detail = $"{Detail}; {other.Detail}",
            By = [.. By.Union(other.By)],
            Accept = Accept ?? other.Accept,
        };

    private static Hold OfFamily(string detail, List<string> by) =>
        new(FamilyCode, "by their families", detail) { By = by };

    private static Hold Notice(string detail) => new("range", "by what their ranges say", detail) { IsNotice = true };
}
