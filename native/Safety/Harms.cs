using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Safety;

/// <summary>
/// Compares what a project installs before an edit and after it. A line of the lockfile is shared by all who ask for
/// its range, so an edit can reach those whom it does not name.
/// </summary>
internal sealed class Harms(Policy policy, Consent consent)
{
    private const string Downgrade = "downgrade";
    private const string LostPatch = "lost-patch";
    private const string Held = "held-by-policy";

    private readonly HashSet<Family> namedFamilies = [.. consent.Packages.Select(policy.Families.Of).OfType<Family>()];

    private string OrForce => consent.CanBeForced ? " To go ahead all the same, add --force." : "";

    public IEnumerable<Harm> Of(Dependent before, Dependent after)
    {
        if (
            before.Version is not { } old
            || (before.Range == after.Range && before.Patch == after.Patch && (after.Version ?? old) == old)
        )
            return [];
        return new[]
        {
            ToPatch(before, after, old),
            GoingDown(before, after, old),
            PastPolicy(before, after, old),
        }.OfType<Harm>();
    }

    /// <summary>
    /// The lowest version that it can end up with. Null if that may be the old one, or is another package's.
    /// </summary>
    private static VersionNumber? MovesTo(Dependent before, Dependent after, VersionNumber old) =>
        after.MayHave(old) || after.Selects?.Name != before.Selects?.Name
            ? null
            : after.Version ?? after.Selects?.Floor;

    private bool IsNamed(string package) =>
        consent.Packages.Contains(package)
        || (policy.Families.Of(package) is { } family && namedFamilies.Contains(family));

    private Harm? ToPatch(Dependent before, Dependent after, VersionNumber old)
    {
        // Whoever chose another range, with its own patch or with none, has dealt with the old patch.
        var isReplaced = after.Patch != before.Patch && Ranges.ReferenceIn(after.Patch ?? "") is null;
        if (before.Patch is null || (isReplaced && IsNamed(after.Package)))
            return null;
        var subject = $"{after.Label}'s patch of {after.Package} {old}";
        if (after.Patch is null)
            return new Harm(
                LostPatch,
                $"{subject} would no longer apply",
                "Remove the patch first, if you can do without it.",
                after
            );

        var stays = after.Version is null
            ? after.Selects is { Form.IsExact: true } exact && exact.Admits(old)
            : after.Version == old;
        return stays || (after.Version is null && after.Line == before.Line)
            ? null
            : new Harm(
                LostPatch,
                $"{subject} would land on {after.Version?.Text ?? Ranges.Unpatched(after.Range)}",
                "Remove the patch first, and make it again for the new version.",
                after
            );
    }

    private Harm? GoingDown(Dependent before, Dependent after, VersionNumber old)
    {
        if (MovesTo(before, after, old) is not { } version || version >= old || consent.GoBack.Contains(after.Package))
            return null;
        var isByRange = after.Selects?.Admits(old) == false;
        if (isByRange && (IsNamed(after.Package) || consent.MayLower.Contains(after.Package)))
            return null;
        var advice = isByRange
            ? $"To keep it, give it a range of its own that admits {old}.{OrForce}"
            : $"Yarn locks one version for {after.Line}, whoever asks for it. Use a range that starts at {old}.";
        return new Harm(
            Downgrade,
            $"{after.Label} would go down from {after.Package} {old} to {version}",
            advice,
            after
        );
    }

    private Harm? PastPolicy(Dependent before, Dependent after, VersionNumber old)
    {
        // Naming a package does not reach a workspace that only shares a line of the lockfile with what was named.
        var isReached =
            before.Range != after.Range || after.Workspace is null || consent.Updates(after.Group, after.Package);
        if ((isReached && IsNamed(after.Package)) || MovesTo(before, after, old) is not { } version || version < old)
            return null;
        if (policy.RuleFor(before.Group, before.Package) is not { } rule || old.StepTo(version) <= rule.Allow)
            return null;
        return new Harm(
            Held,
            $"{after.Label} would go from {after.Package} {old} to {version}, against 'allow: {rule.Allow.Name()}'",
            before.Range == after.Range
                ? $"Yarn locks one version for {after.Line}, whoever asks for it. "
                    + "Use another range, or change that rule."
                : $"Give it a range of its own, or change that rule of 'updates'.{OrForce}",
            after
        );
    }
}
