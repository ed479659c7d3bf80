using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Rules;

/// <summary>Two members of a family that start at different versions.</summary>
/// <param name="Leader">The one that the other should follow.</param>
/// <param name="Workspace">Set if they are in different groups, and this workspace takes both.</param>
internal sealed record Split(SplitMember Leader, SplitMember Other, Level Level, Workspace? Workspace = null);

/// <summary>An entry as a group has it.</summary>
/// <param name="Dependency">The reference through which a workspace takes it.</param>
internal sealed record SplitMember(GroupName Group, Entry Entry, ParsedRange Range, Dependency? Dependency = null);

/// <summary>Finds the families that have come apart, in a group or in a workspace.</summary>
internal sealed class SplitFamily(CatalogSet catalogs, Policy policy)
{
    public const string Code = "split-family";

    /// <summary>Of the packages that have an entry and a family, which are few among all.</summary>
    private readonly Dictionary<string, Family> families = FamiliesIn(catalogs, policy);
    private readonly Dictionary<Entry, ParsedRange?> ranges = new(ReferenceEqualityComparer.Instance);

    public static List<Split> In(CatalogSet catalogs, Policy policy, List<Workspace> workspaces)
    {
        if (policy.Families.IsEmpty)
            return [];
        var splits = new SplitFamily(catalogs, policy);
        var all = catalogs.Groups.SelectMany(splits.InGroup).Concat(workspaces.SelectMany(splits.InWorkspace));
        return [.. all.Where(split => split.Level != Level.Off)];
    }

    private static Dictionary<string, Family> FamiliesIn(CatalogSet catalogs, Policy policy)
    {
        Dictionary<string, Family> families = [];
        foreach (var entry in catalogs.Groups.SelectMany(group => group.Own))
        {
            if (policy.Families.Of(entry.Package) is { } family)
                families[entry.Package] = family;
        }
        return families;
    }

    /// <summary>A group answers for the families of which it defines a member, and that member leads.</summary>
    private IEnumerable<Split> InGroup(Group group)
    {
        var all = group.Entries.Values.Where(entry => families.ContainsKey(entry.Package));
        foreach (var members in ByFamily(all.Select(entry => MemberOf(group.Name, entry))))
        {
            var leader = members
                .Where(member => member.Entry.Group == group.Name)
                .MaxBy(member => member.Range.HighestFloor);
            var other = leader is null
                ? null
                : members.FirstOrDefault(member => !member.Range.StartsLike(leader.Range));
            if (other is not null)
                yield return new Split(leader!, other, policy.LevelOf(group.Name));
        }
    }

    private IEnumerable<Split> InWorkspace(Workspace workspace)
    {
        var taken = workspace
            .Dependencies.Where(each => each.IsInstalled && families.ContainsKey(each.Key))
            .Select(MemberOf)
            .OfType<SplitMember>()
            .ToList();
        // Most workspaces take all their members from one group, and that group answers for them.
        if (taken.TrueForAll(member => member.Group == taken[0].Group))
            yield break;
        foreach (var members in ByFamily(taken))
        {
            var leader = members.MaxBy(member => member.Range.HighestFloor)!;
            var other = members.FirstOrDefault(member =>
                member.Group != leader.Group && !member.Range.StartsLike(leader.Range)
            );
            if (other is null || !policy.For(workspace, catalogs).IsCovered)
                continue;
            var isStrict = policy.LevelOf(leader.Group) > policy.LevelOf(other.Group);
            yield return new Split(leader, other, policy.LevelOf(isStrict ? leader.Group : other.Group), workspace);
        }
    }

    private IEnumerable<IEnumerable<SplitMember>> ByFamily(IEnumerable<SplitMember?> members) =>
        members.OfType<SplitMember>().GroupBy(member => families[member.Entry.Package]);

    private SplitMember? MemberOf(Dependency dependency)
    {
        var entry = catalogs.FindUsedBy(dependency);
        return entry is null ? null : MemberOf(GroupName.UsedBy(dependency.Range)!, entry, dependency);
    }

    /// <summary>Null for an entry that names no version.</summary>
    private SplitMember? MemberOf(GroupName group, Entry entry, Dependency? dependency = null)
    {
        if (!ranges.TryGetValue(entry, out var range))
            ranges[entry] = range = entry.Parse();
        return range?.Floor is null ? null : new SplitMember(group, entry, range, dependency);
    }

    public static string Clause(Split split) =>
        $"{Named(split.Leader)} and {Named(split.Other)} are one family, but start at different versions";

    public static Diagnostic Describe(Split split)
    {
        var (leader, other, level, workspace) = split;
        var message = workspace is null ? AdviceInGroup(leader, other) : AdviceInWorkspace(workspace, leader, other);
        var at = workspace is null ? leader.Entry.Location : workspace.Locate(other.Dependency!);
        return new Diagnostic(level == Level.Strict ? Severity.Error : Severity.Warning, Code, message, at)
        {
            Workspace = workspace?.Id,
            Package = other.Entry.Package,
        };
    }

    private static string AdviceInGroup(SplitMember leader, SplitMember other)
    {
        // A range of several parts could lead below the version that it starts at.
        var range = leader.Range.Form is null ? $"^{leader.Range.HighestFloor}" : leader.Range.Selector;
        return $"In '{leader.Group}', {Named(leader)} and {Named(other)} are one family, but start at different "
            + $"versions. Run {Shell.Command($"yarn up {leader.Entry.Package}@{range} --catalog={leader.Group}")}.";
    }

    private static string AdviceInWorkspace(Workspace workspace, SplitMember leader, SplitMember other)
    {
        var flag = other.Dependency!.Field.AddFlag();
        return $"{workspace.Label}: {Named(leader)} from '{leader.Group}' and {Named(other)} from "
            + $"'{other.Group}' are one family, but start at different versions. "
            + $"Run {Shell.Command($"yarn add {other.Entry.Package}{flag:ours} --catalog={leader.Group}")} "
            + "in that workspace.";
    }

    private static string Named(SplitMember member) => $"{member.Entry.Package} {member.Range.Selector}";
}
