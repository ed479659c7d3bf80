using Catalogs.Editing;
using Catalogs.Features.Updating;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Outdated;

/// <summary><see cref="Result.Problems"/> has the notices.</summary>
/// <param name="Unchecked">The ranges that may be behind, but that no command can raise.</param>
/// <param name="Failures">The look-ups that failed.</param>
internal sealed record OutdatedResult(
    IReadOnlyList<OutdatedEntry> Entries,
    IReadOnlyList<OutdatedEntry> Unchecked,
    IReadOnlyList<Diagnostic> Failures
) : Result
{
    public IReadOnlyList<OutdatedSource> Sources { get; init; } = [];

    public required InstalledNews News { get; init; }
}

/// <summary>An entry or a literal that is behind, with what <c>upgrade</c> would make of it.</summary>
/// <param name="Entry">In the group that was asked about, which may copy that of the verdict.</param>
internal sealed record OutdatedEntry(Entry Entry, Verdict Verdict, int Uses)
{
    private Member Member => Verdict.Member;

    /// <summary>Null for a literal.</summary>
    public string? Group => Member.IsEntry ? Entry.Group.ToString() : null;

    public string Place => Group ?? $"({Member.Lockstep.Label})";

    /// <summary>
    /// What the steps to other versions are counted from: where its range starts, or if it is only the lockfile that is
    /// behind, the locked version.
    /// </summary>
    public VersionNumber From =>
        Member.Range!.Form is null || Member.At(Latest)?.Range == Entry.Range
            ? new[] { Member.Locked, Wanted, Member.Range.Floor }.FirstOrDefault(each =>
                each is not null && each < Latest
            ) ?? Member.Current!
            : Member.Range.Floor ?? Member.Current!;

    /// <summary>The highest version in the range.</summary>
    public VersionNumber? Wanted => Member.Wanted ?? Member.Locked;

    public VersionNumber Latest => field ??= Verdict.Latest!;

    /// <summary>How far <c>upgrade</c> would go. Null if it is held.</summary>
    public VersionNumber? Allowed => Verdict.Moves ? Verdict.Landing.Version : null;

    /// <summary>The size of the step to <see cref="Latest"/>, as the policy sees it.</summary>
    public Bump Level => AtLeastPatch(From.StepTo(Latest));

    /// <summary>The same by the numbers alone, so that 0.1 to 0.2 is a minor.</summary>
    public Bump Bump => AtLeastPatch(From.BumpTo(Latest));

    /// <summary>A range that only has to catch up with its family is behind by the least there is.</summary>
    private static Bump AtLeastPatch(Bump step) => step == Bump.None ? Bump.Patch : step;
}

/// <summary>Finds the ranges that are behind their registry, from the plan of an upgrade.</summary>
internal static class Outdated
{
    public static OutdatedResult In(LoadedProject project, Selection selection, Plan plan)
    {
        var store = project.Store;
        var uses = store.UsesIn(project.Workspaces);
        var asked = selection.Entries.ToLookup(entry => entry.Package);
        List<OutdatedEntry> behind = [];
        List<OutdatedEntry> notChecked = [];
        List<Diagnostic> notices = [];
        foreach (var verdict in plan.Verdicts)
        {
            var member = verdict.Member;
            var entries = asked[member.Package].Where(entry => member.Lockstep.Groups.Contains(entry.Group)).ToList();
            // A family may give a group an entry that it only inherits now.
            if (!member.IsEntry || (entries.Count == 0 && verdict.Moves && member.Lockstep.Parent is null))
                entries.Add(verdict.Entry with { Group = verdict.Group ?? GroupName.Root });
            var rows = entries
                .Select(entry => new OutdatedEntry(
                    entry,
                    verdict,
                    member.IsEntry
                        ? uses.Count(store.Catalogs.Find(entry.Group, entry.Package)!, entry.Group)
                        : member.Lockstep.Literals.Count
                ))
                .ToList();

            if (member.Range is null or { IsPatched: true } || member.IsDecidedByVariable)
                notChecked.AddRange(rows);
            if (verdict.Newest is not null || verdict.Moves)
                behind.AddRange(rows);
            else if (verdict.Hold is { IsNotice: true } hold && entries.Count > 0)
                notices.Add(UpgradeProblems.Left(verdict, hold));
        }

        var places = store.Catalogs.Groups.ConvertAll(group => group.Name.Text);
        return new OutdatedResult(
            [.. behind.OrderBy(each => each.Group is null ? places.Count : places.IndexOf(each.Entry.Group.Text))],
            notChecked,
            plan.Failures
        )
        {
            News = new InstalledNews(plan, selection.Goal.Level),
            Problems = notices,
        };
    }
}
