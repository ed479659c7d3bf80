using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;

namespace Catalogs.Planning;

/// <summary>The command with which the user takes a member to a version that an update would not.</summary>
internal sealed class Advised(Member member, Facts facts)
{
    private Lockstep Lockstep => member.Lockstep;

    /// <summary>Null if none would pass the gate, or leave the other majors of the package alone.</summary>
    public string? CommandFor(VersionNumber version)
    {
        var (package, range) = (member.Package, member.Range!);
        if (Lockstep.IsLine)
        {
            var protocol = range.Prefix == "" ? Ranges.Npm : range.Prefix;
            return member.Admits(version)
                ? Shell.Command($"yarn set resolution {package}@{protocol}{range.Selector} {protocol}{version}")
                : null;
        }

        var family = facts
            .Siblings.With(Lockstep)
            .SelectMany(facts.MembersOf)
            .Where(each => each.Package != package)
            .ToList();
        if (
            Lockstep.Literals is [{ Dependency.IsInstalled: false }, ..]
            || !family.TrueForAll(each => CanFollow(each, version))
        )
            return null;

        var selector = range.For(version) is { } raised && LeadsTo(raised, version) ? raised.Selector : version.Text;
        return CommandFor(
            $"{package}@{range.Prefix}{selector}",
            version,
            hasFamily: family.Count > 0 || facts.Store.Policy.Families.Of(package) is not null
        );
    }

    /// <summary>A range keeps a higher version that is locked, even one that has been unpublished.</summary>
    private bool LeadsTo(ParsedRange range, VersionNumber version) =>
        member.Published?.Best(range) == version
        && !new[] { member.Locked, facts.Locked.VersionOf(member.Package, range.Text) }.Any(locked =>
            locked is not null && locked > version && range.Admits(locked)
        );

    private static bool CanFollow(Member sibling, VersionNumber version) =>
        sibling is { Range.IsPatched: false, IsDecidedByVariable: false }
        && sibling.Published?.Find(version) is { Release.IsGated: false }
        && (sibling.Range.Form is not null || sibling.Admits(version));

    /// <summary>
    /// <c>yarn up</c> reaches every literal of a package, and without a group its entries too. The commands that reach
    /// one range alone take no family along.
    /// </summary>
    private string? CommandFor(string descriptor, VersionNumber version, bool hasFamily)
    {
        var others = facts.Namesakes[member.Package].Where(each => each != member && each.Users.Count > 0).ToList();
        var entries = others.Count(each => each.IsEntry);
        var harmsOthers = others.Exists(each =>
            !(member.IsEntry && each.IsEntry)
            && (
                each.Current is not { } current
                || (
                    current != member.Current
                    && (hasFamily || current > version || current.StepTo(member.Current!) == Bump.Major)
                )
            )
        );
        if (Lockstep.Group is { } group)
            return harmsOthers ? (hasFamily ? null : Shell.Command($"yarn catalogs set {descriptor} --catalog={group}"))
                : entries > 0 ? Shell.Command($"yarn up {descriptor} --catalog={group}")
                : Shell.Command($"yarn up {descriptor}");
        if (!harmsOthers && entries <= 1)
            return Shell.Command($"yarn up {descriptor}");
        var (workspace, dependency) = Lockstep.Literals[0];
        return hasFamily
            ? null
            : Shell.Command($"yarn --cwd {workspace.Path} add {descriptor}{dependency.Field.AddFlag():ours}");
    }
}
