using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Upgrade;

/// <summary>What <c>upgrade</c>, <c>up</c> and <c>upgrade-interactive</c> did, with one line for each entry.</summary>
internal static class UpdateView
{
    public static void Render(UpdateResult result, Report report)
    {
        var moves = OwnMoves(result);
        AddEntries(result, report);
        AddDuplicates(result, report);

        var entries = ChangeLists.EntryCount(moves.Count);
        var file = moves.TrueForAll(IsInLockfileAlone) ? Lockfile.FileName : result.File;
        if (moves.Count > 0 && report.IsCheck)
            report.Add(CommandProblems.WorkWithoutCheck($"{entries} can be raised"));
        else if (moves.Count > 0)
            report.Done($"Updated {entries} in {file}");
    }

    public static void RenderUpgrade(UpdateResult result, Report report)
    {
        Render(result, report);
        var caughtUp = result.Staging is null ? "" : $"; {Lockfile.FileName} has caught up with {result.File}";
        if (result.Moves.Count == 0)
            report.Done($"No entry to raise{caughtUp}");
    }

    /// <summary>The moves, what is held and the warnings, with no closing line.</summary>
    public static void AddEntries(UpdateResult result, Report report)
    {
        AddMoves(OwnMoves(result), result.File, report);
        report.AddRewrites(result.Literals);
        report.AddSkipped(result.HeldLiterals);
        AddHeld(result, report);
        report.Add(result.Problems);
    }

    private static List<Verdict> OwnMoves(UpdateResult result) =>
        result.Moves.FindAll(verdict => verdict.Member.Lockstep.Parent is null);

    private static bool IsInLockfileAlone(Verdict verdict) => verdict.Landing.Range == verdict.Entry.Range;

    private static void AddMoves(List<Verdict> moves, string file, Report report)
    {
        var table = new Table { AlignsAll = true };
        foreach (var group in moves.GroupBy(verdict => verdict.Group.Text))
        {
            table.Add($"{group.First().Group:bold}");
            foreach (var verdict in group)
            {
                table.Add($"  {verdict.Entry.Package}", StepOf(verdict), NotesOn(verdict));
                report.Add(RecordOf(verdict, file));
            }
        }
        if (moves.Count == 0)
            return;
        table.WriteTo(report);
        report.Blank();
    }

    private static StyledText StepOf(Verdict verdict)
    {
        var (member, (range, version), _, _) = verdict;
        if (IsInLockfileAlone(verdict))
            return $"{range} ({member.Locked} → {version:green})";
        var namesVersion =
            version is null
            || ParsedRange.Of(member.Package, range) is { Form.Numbers: 3 } parsed && parsed.Floor == version;
        return $"{verdict.Entry.Range} → {range:green}{(namesVersion ? "" : $" ({version})")}";
    }

    private static StyledText NotesOn(Verdict verdict)
    {
        var size = verdict.Move is null or { Size: Bump.None }
            ? StyledText.Of($"")
            : HeldLists.Coloured(verdict.Move.Size.Name(), verdict.Move.Size);
        var downgrade = verdict.Move is { IsDowngrade: true } ? ", downgrade" : "";
        var member = verdict.Member;
        var leaders = Phrases.List(member.Lockstep.Targets.Select(target => target.Package), 3);
        var along = member.Target is null ? $"{(size.Width == 0 ? "" : ", ")}together with {leaders}" : "";
        return $"{size}{downgrade:red}{along:dim}";
    }

    private static Record RecordOf(Verdict verdict, string file)
    {
        var (member, (range, version), _, _) = verdict;
        if (!IsInLockfileAlone(verdict))
            return ChangeLists.RecordOf(
                new Change(
                    verdict.Group,
                    member.Package,
                    member.Entry.Group == verdict.Group ? member.Entry.Range : null,
                    range
                ),
                file
            );
        return ChangeLists.LockRecord(verdict.Group, member.Package, range, member.Locked?.Text, version?.Text);
    }

    private static void AddHeld(UpdateResult result, Report report)
    {
        // A group that cannot follow its parent is told of by its override.
        var held = result.Plan.Verdicts.FindAll(verdict =>
            verdict is { Hold.IsNotice: false, Newest: not null, Member.Lockstep.Parent: null }
        );
        report.AddHeld(held);
        report.Add(held.Select(HeldLists.RecordOf));
        foreach (var ofGroup in result.Plan.Overrides.GroupBy(change => change.Group.Text))
        {
            var first = ofGroup.First();
            var overrides = Phrases.List(ofGroup.Select(change => $"{change.Package} {change.To}"));
            if (ofGroup.Count() == 1)
                report.Info($"{first.Package:bold} in {first.Group} is held at {first.To:yellow} by an override");
            else
                report.Info($"{ofGroup.Count()} entries of {first.Group:bold} are held by overrides: {overrides}");
            report.Add(
                ofGroup
                    .Where(change => change.From != change.To)
                    .Select(change => ChangeLists.RecordOf(change, result.File))
            );
        }
        if (held.Count + result.Plan.Overrides.Count > 0)
            report.Blank();
    }

    private static void AddDuplicates(UpdateResult result, Report report)
    {
        List<LockedRange> duplicates = [.. result.Resolved?.Duplicates() ?? []];
        var packages = duplicates.Select(each => each.Package).Distinct().Order(StringComparer.Ordinal).ToList();
        if (packages.Count == 0)
            return;
        var planned = result.Locks.Select(each => LockedVersions.KeyOf(each.Package, each.Range)).ToHashSet();
        var raised = duplicates
            .Where(each => planned.Contains(LockedVersions.KeyOf(each.Package, each.Range)))
            .Select(each => $"{each.Package} to {each.Version}")
            .Distinct()
            .ToList();
        var price =
            raised.Count == 0 ? "" : $" It would also take {Phrases.List(raised, 3)}, past what was planned here.";
        report.Info($"'yarn dedupe' would remove duplicates of {Phrases.List(packages, 5)}.{price}");
    }
}
