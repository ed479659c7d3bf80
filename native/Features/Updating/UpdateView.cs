using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Text;
using Catalogs.Trials;

namespace Catalogs.Features.Updating;

/// <summary>What an update did, with one line for each entry, and for each range among the literals.</summary>
internal static class UpdateView
{
    public static void Render(UpdateResult result, Report report)
    {
        AddChanges(result, report);
        AddClosing(result, report);
    }

    public static void AddClosing(UpdateResult result, Report report)
    {
        var moves = OwnMoves(result);
        var files = moves
            .Where(move => !move.IsInLockfileAlone)
            .Select(move => move.Member.IsEntry ? result.File : null)
            .OfType<string>()
            .Distinct()
            .ToList();
        var manifests = result.Plan.Rewrites.Select(each => each.Workspace.Manifest!.Name).Distinct().ToList();
        files.AddRange(manifests.Count > 1 ? [$"{manifests.Count} manifests"] : manifests);

        if (moves.Count > 0 && report.IsCheck)
            report.Add(CommandProblems.WorkWithoutCheck($"{HeldLists.Count(moves)} can be raised"));
        else if (moves.Count > 0)
            report.Done(
                $"Updated {HeldLists.Count(moves)} in {string.Join(" and ", files.DefaultIfEmpty(Lockfile.FileName))}"
            );
    }

    /// <summary>The moves, what is held and the warnings, with no closing line.</summary>
    public static void AddChanges(UpdateResult result, Report report)
    {
        AddMoves(OwnMoves(result), result.File, report);
        report.AddRewrites(result.ByYarn);
        AddHolds(result, report);
        AddOverrides(result, report);
        foreach (var skip in result.Plan.PassedSkips)
            report.Info($"The line \"{skip.Key}\" of 'skip' goes, since {skip.Package:bold} is past it");
        if (result.Trial is { } trial)
            AddCopies(trial, report);
        report.Add(result.Problems);
    }

    /// <summary>
    /// Without the groups that only lag behind their parents, and the lines that the project's own ranges share.
    /// </summary>
    public static List<Verdict> OwnMoves(UpdateResult result)
    {
        var moves = result.Moves.FindAll(verdict => verdict.Member.Lockstep.Parent is null);
        var own = moves.Where(move => !move.Member.Lockstep.IsLine).Select(LineOf).ToHashSet();
        return moves.FindAll(move => !move.Member.Lockstep.IsLine || !own.Contains(LineOf(move)));

        static string LineOf(Verdict move) => LockedVersions.KeyOf(move.Entry.Package, move.Landing.Range);
    }

    private static void AddMoves(List<Verdict> moves, string file, Report report)
    {
        var table = new Table { AlignsAll = true };
        foreach (var alike in moves.GroupBy(HeadingOf))
        {
            table.Add($"{alike.Key:bold}");
            foreach (var verdict in alike)
            {
                table.Add($"  {verdict.Entry.Package}", StepOf(verdict), NotesOn(verdict));
                report.Add(RecordsOf(verdict, file));
            }
        }
        if (moves.Count == 0)
            return;
        table.WriteTo(report);
        report.Blank();

        static string HeadingOf(Verdict move) =>
            move.Group?.ToString() ?? (move.Member.Lockstep.IsLine ? Lockfile.FileName : "package.json");
    }

    private static StyledText StepOf(Verdict verdict)
    {
        var (member, (range, version), _, _) = verdict;
        if (verdict.IsInLockfileAlone)
            return $"{Ranges.Plainest(member.Package, range)} ({member.Locked} → {version:green})";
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
        string?[] notes =
        [
            verdict.Member.Lockstep.Literals.Count > 0 ? $"in {verdict.Member.Lockstep.Label}" : null,
            verdict.Because,
        ];
        var rest = string.Join(", ", notes.OfType<string>());
        return $"{size}{downgrade:red}{(size.Width == 0 || rest == "" ? rest : $", {rest}"):dim}";
    }

    private static IEnumerable<Record> RecordsOf(Verdict verdict, string file)
    {
        var (member, (range, version), _, _) = verdict;
        if (verdict.IsInLockfileAlone)
            return
            [
                ChangeLists.LockRecord(
                    verdict.Group,
                    member.Package,
                    member.Lockstep.IsLine ? Ranges.Plainest(member.Package, range) : range,
                    member.Locked?.Text,
                    version?.Text
                ),
            ];
        if (verdict.Group is not { } group)
            return verdict.Rewrites.Select(ChangeLists.RecordOf);
        var from = member.Entry.Group == group ? member.Entry.Range : null;
        return [ChangeLists.RecordOf(new Change(group, member.Package, from, range), file)];
    }

    public static void AddHolds(UpdateResult result, Report report)
    {
        // A group that cannot follow its parent is told of by its override, and a notice by its warning.
        var all = result.Plan.Verdicts.FindAll(verdict => verdict is { Hold: not null, Newest: not null });
        var held = all.FindAll(verdict => verdict is { Hold.IsNotice: false, Member.Lockstep.Parent: null });
        report.AddHeld(held);
        report.Add(all.Select(HeldLists.RecordOf));
        if (held.Count > 0 && result.Plan.Overrides.Count == 0)
            report.Blank();
    }

    private static void AddOverrides(UpdateResult result, Report report)
    {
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
        if (result.Plan.Overrides.Count > 0)
            report.Blank();
    }

    private static void AddCopies(Trial trial, Report report)
    {
        var moved = trial.MovedAlong;
        if (moved.Count > 0)
        {
            var packages = Phrases.List(moved.Select(each => each.Name).Distinct().Order(StringComparer.Ordinal), 5);
            report.Info($"So that there is no second copy, other ranges of {packages} move too");
        }
        report.Add(
            moved.Select(each =>
                ChangeLists.LockRecord(
                    null,
                    each.Name,
                    Ranges.Plainest(each.Name, each.Range!.Text),
                    trial.Before.VersionOn(each.Line)!.Text,
                    each.Target.Version!.Text
                )
            )
        );

        foreach (var copies in trial.SecondCopies())
        {
            // A package such as glob can have many copies that this has nothing to do with.
            var described = copies
                .Where(node =>
                    node.IsDirect || trial.Before.Find(node) is null or { IsDirect: true } || copies.Count == 2
                )
                .Select(node => $"{node.Version} for {Phrases.List(UsersOf(node), 2)}");
            report.Info($"{copies[0].Name:bold} has {copies.Count} copies now: {string.Join("; ", described)}");
            report.Add(
                new Record("duplicate")
                {
                    { "package", copies[0].Name },
                    { "versions", copies.Select(node => node.Version!.Text) },
                }
            );
        }
    }

    private static IEnumerable<string> UsersOf(Node node) =>
        node
            .Dependents.OrderBy(edge => edge.Owner.Workspace is null ? 1 : 0)
            .Select(edge => edge.Owner.Label)
            .Distinct();
}
