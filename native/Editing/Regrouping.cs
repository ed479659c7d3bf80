using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Editing;

/// <summary>What <c>set</c>, <c>use</c> or <c>move</c> does.</summary>
/// <param name="After">The project as it will be. Its dependencies keep their present places.</param>
internal sealed record RegroupResult(LoadedProject After) : Result
{
    public IReadOnlyList<GroupName> CreatedGroups { get; init; } = [];
    public IReadOnlyList<MovedGroup> MovedGroups { get; init; } = [];
    public IReadOnlyList<Change> Changes { get; init; } = [];
    public IReadOnlyList<Rewrite> Rewrites { get; init; } = [];
    public IReadOnlyList<RangeShift> Shifts { get; init; } = [];
    public IReadOnlyList<Skipped> Skipped { get; init; } = [];
}

/// <summary>The way from a plan to an install, which <c>set</c>, <c>use</c> and <c>move</c> share.</summary>
internal static class Regrouping
{
    /// <summary>Refuses a plan after which installs would stop, and readies it for its own.</summary>
    public static Outcome<RegroupResult> Finish(LoadedProject before, RegroupResult result, bool installs)
    {
        var (store, workspaces, _) = result.After;
        var splits = NewSplits(before, result);
        var errors = NewErrors.Between(before, result.After) with { Splits = [] };
        if (errors.Any || splits.HasErrors())
            return EditProblems.WouldStopInstalls(errors, splits.Where(split => split.IsError));

        result = result with { Problems = [.. result.Problems, .. splits, .. Overruled(result.Shifts)] };
        if (!installs)
            return result;

        var findings = store.Source is null ? [] : Validation.FindingsIn(result.After);
        var check = new InstallCheck(store, store.Catalogs, workspaces, new YarnsMemory());
        // Even with nothing to edit, the lockfile may lag behind entries that `sync: auto` has just applied.
        return result with
        {
            Staging = result.Staging ?? new Staging([], []),
            // As for an update, a split from before does not stop the commands that can mend it.
            AtInstall = check.Describe(findings).FindAll(problem => problem.Code != SplitFamily.Code),
        };
    }

    private static List<Diagnostic> NewSplits(LoadedProject before, RegroupResult result)
    {
        var splits = SplitsOf(result.After);
        if (splits.Count == 0)
            return [];
        var old = SplitsOf(before).Select(split => KeyOf(split, NewName(split.Leader.Group))).ToHashSet();
        return
        [
            .. splits.Where(split => !old.Contains(KeyOf(split, split.Leader.Group))).Select(EditProblems.SplitsFamily),
        ];

        GroupName NewName(GroupName name) => result.MovedGroups.FirstOrDefault(each => each.From == name)?.To ?? name;

        static string KeyOf(Split split, GroupName group) =>
            $"{split.Workspace?.Path ?? group.Reference} {split.Level == Level.Strict} "
            + $"{split.Leader.Entry.Package}@{split.Leader.Entry.Range} "
            + $"{split.Other.Entry.Package}@{split.Other.Entry.Range}";
    }

    /// <summary>Whoever splits a family is told, even where validation is off.</summary>
    private static List<Split> SplitsOf(LoadedProject project)
    {
        var policy = project.Store.Policy;
        var warning = policy with { Level = Level.Warn, GroupLevels = new Dictionary<GroupName, Level>() };
        return SplitFamily
            .In(project.Store.Catalogs, warning, project.Workspaces)
            .ConvertAll(split =>
                IsStrict(split.Leader) || IsStrict(split.Other) ? split with { Level = Level.Strict } : split
            );

        bool IsStrict(SplitMember member) => policy.LevelOf(member.Group) == Level.Strict;
    }

    private static IEnumerable<Diagnostic> Overruled(IEnumerable<RangeShift> shifts) =>
        shifts
            .Select(shift => shift.OverruledBy)
            .OfType<Declared>()
            .DistinctBy(each => each.Dependency.Key)
            .Select(each => EditProblems.ResolutionDecides(each.Workspace.Locate(each.Dependency), each.Dependency));
}
