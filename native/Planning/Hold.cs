using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;

namespace Catalogs.Planning;

/// <summary>
/// Why an entry is kept from the newest version. The output sums entries up by their <see cref="Cause"/>.
/// </summary>
/// <param name="Cause">Completes "held back ...".</param>
/// <param name="Detail">What is particular to one entry. It completes "stays at 1.0.0: ...".</param>
internal sealed record Hold(string Cause, string? Detail = null)
{
    /// <summary>The packages that stand in the way.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The <c>reason</c> of a rule.</summary>
    public string? Reason { get; init; }

    /// <summary>The line of a rule.</summary>
    public Location? At { get; init; }

    /// <summary>Whether nobody meant it, so that a command which edits warns of it.</summary>
    public bool IsNotice { get; init; }

    public static Hold Tag { get; } = Notice("it follows a tag");

    public static Hold Variable { get; } = Notice("an environment variable decides it");

    public static Hold NoRegistry { get; } = Notice("it names no version to look up");

    public static Hold Search { get; } =
        new(
            "by a search that was given up",
            "its peer ranges allow too many combinations; upgrade fewer packages at once"
        );

    public static Hold Rule(UpdateRule rule) =>
        new($"by 'allow: {rule.Allow.Name()}'{(rule.Reason is null ? "" : $" ({rule.Reason})")}")
        {
            Reason = rule.Reason,
            At = rule.Location,
        };

    public static Hold Start(Bump level, ParsedRange range) =>
        new(
            "by where their ranges start",
            $"'allow: {level.Name()}' counts from {range.Floor}, where {range.Selector} starts; "
                + "start the range at the installed version to get its updates"
        );

    public static Hold Patch(VersionNumber? newer) => new("by patches", $"its patch must be made again for {newer}");

    public static Hold Harmful(string cause) => new("by what else would change", cause);

    public static Hold Imported(string source) => new("by their imports", $"it is imported from {source}");

    public static Hold Form(VersionNumber version) => Notice($"a range of that kind cannot be raised to {version}");

    public static Hold Workspace(string range) => Notice($"{range} would lead to your workspace of that name");

    public static Hold Lower(VersionNumber latest) => Notice($"the latest version, {latest}, is lower");

    public static Hold BelowInstalled(VersionNumber installed) => Notice($"{installed} is installed, which is higher");

    public static Hold NoLatest(string name) => Notice($"{name} has no 'latest' tag");

    public static Hold NothingCached(string name) =>
        Notice($"Yarn is offline, and its mirror has no version of {name}");

    public static Hold AllGated(string name) => Notice($"the age gate hides every version of {name}");

    public static Hold Resolution(Dependency resolution, Location? at) =>
        new("by resolutions", $"{at?.File.Name}:{at?.Line} resolves \"{resolution.Key}\" to {resolution.Range}");

    /// <param name="holder">Who else has the range.</param>
    public static Hold SharedRange(string range, VersionNumber? locked, string holder) =>
        new("by the lockfile", $"Yarn locks one version for a range, and {holder} has {range} at {locked}");

    public static Hold Family(List<string> lacking, VersionNumber version) =>
        new("by their families", $"it moves together with {Phrases.List(lacking)}, which cannot go to {version}")
        {
            By = lacking,
        };

    public static Hold AheadOfFamily(string member, VersionNumber version) =>
        new("by their families", $"it moves together with {member}, which is at {version} and is not lowered")
        {
            By = [member],
        };

    /// <summary>For the other members of a family, one of which this holds.</summary>
    public Hold Through(string member) =>
        Detail is null
            ? this
            : new("by their families", $"it moves together with {member}, which stays") { By = [member, .. By] };

    public static Hold Parent(GroupName group) => new("with their parents", $"it stays in '{group}' too");

    public static Hold Peer(string need, string by) => new("by peer ranges", need) { By = [by] };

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

    public static Hold PeerRange(List<string> workspaces) =>
        new("as published peer ranges", $"it is the peer range of {Phrases.List(workspaces, 3)}") { By = workspaces };

    private static Hold Notice(string detail) => new("by what their entries say", detail) { IsNotice = true };
}
