using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Migrate;

internal static class MigrateView
{
    public static void Render(MigrateResult result, Report report)
    {
        if (!report.IsCheck)
            report.AddCreated(result.CreatedGroups, result.File);
        AddPackages(result, report);
        report.Add(result.Changes.Select(change => ChangeLists.RecordOf(change, result.File)));
        report.Add(result.Rewrites.Select(ChangeLists.RecordOf));
        report.Add(result.Skipped.Select(ChangeLists.RecordOf));
        report.Add((result.Unified ?? []).SelectMany(unified => unified.Moves.Select(move => RecordOf(unified, move))));
        report.Add(result.Problems);

        var literals = $"{Phrases.Count(result.Rewrites.Count, "literal")} {result.Rewrites.InWorkspaces()}";
        if (result.Rewrites.Count > 0 && report.IsCheck)
        {
            AddUnifiable(result, report);
            var command = result.Unified is null ? "migrate" : "migrate --unify";
            report.Add(CommandProblems.WorkToDo($"{literals} can move to the catalog", command));
            return;
        }
        if (result.Rewrites.Count == 0)
            report.Done($"Nothing to migrate");
        else
            report.Done($"Moved {literals} to {result.File}");
        if (result.Skipped.Count > 0)
            report.Info($"{Phrases.Count(result.Skipped.Count, "range")} stayed. {NextStep(result)}");
        AddUnifiable(result, report);
    }

    private static void AddUnifiable(MigrateResult result, Report report)
    {
        if (result.Unifiable == 0)
            return;
        var ranges = $"{result.Unifiable} of {Phrases.Count(result.Skipped.Count, "range")}";
        report.Info($"Adding --unify would settle {ranges}, with no downgrade and no change of major.");
    }

    private static string NextStep(MigrateResult result) =>
        result switch
        {
            { NeedsOneRange: true } => "Under 'strict', a package gets an entry only if no literal of it stays. "
                + "Give its workspaces one range, or list those that differ under 'exceptions'.",
            { Unified: null } => StepAfterPlain(result),
            _ => StepAfterUnifying(result),
        };

    private static string StepAfterUnifying(MigrateResult result)
    {
        const string OwnGroup = "a group of its own with 'yarn catalogs migrate <package> --catalog=<group>'";
        return result.NeedsExceptions
            ? $"Give each an exception with 'yarn catalogs validate --accept <package>', or {OwnGroup}."
            : $"To move one, give it {OwnGroup}.";
    }

    private static string StepAfterPlain(MigrateResult result) =>
        result.NeedsExceptions
            ? "Run 'yarn catalogs validate --accept' to keep what stayed, or "
                + "'yarn catalogs validate --fix --force --check' to see what the entries would change."
            : "To move one, give it the entry's range, or run 'yarn catalogs migrate <package> --catalog=<group>'.";

    /// <summary>One line for each package, with what moved and what stayed.</summary>
    private static void AddPackages(MigrateResult result, Report report)
    {
        var moved = result.Rewrites.ToLookup(rewrite => rewrite.Dependency.Key);
        var stayed = result.Skipped.ToLookup(skipped => skipped.Package);
        var packages = moved
            .Select(each => each.Key)
            .Union(stayed.Select(each => each.Key))
            .Order(StringComparer.Ordinal)
            .ToList();
        var unified = (result.Unified ?? []).ToDictionary(each => each.Package);
        var changes = result.Changes.ToLookup(change => change.Package);
        foreach (var package in packages)
        {
            var unification = unified.GetValueOrDefault(package);
            var parts = Describe([.. moved[package]], [.. stayed[package]], unification);
            report.Info($"{package:bold}: {parts.Aggregate((line, part) => $"{line}; {part}")}");
            if (unification is not null)
                AddEffects(unification, changes[package], report);
        }
        if (packages.Count > 0)
            report.Blank();
    }

    private static void AddEffects(Unification unified, IEnumerable<Change> changes, Report report)
    {
        foreach (var change in changes.Where(change => change.From is not null))
            report.Info($"  entry in '{change.Group}': {change.From!:red} → {change.To!:green}");
        foreach (var move in unified.Moves)
        {
            var takers = move.Workspaces.Select(workspace => workspace.Label).Concat(move.Dependents);
            report.Info($"  installed: {move.From.Text:red} → {move.To.Text:green} in {Phrases.List(takers)}");
        }
    }

    private static Record RecordOf(Unification unified, InstalledMove move) =>
        new("installed")
        {
            { "package", unified.Package },
            { "from", move.From.Text },
            { "to", move.To.Text },
            { "workspaces", move.Workspaces.Select(workspace => workspace.Id) },
            { "dependents", move.Dependents },
        };

    private static IEnumerable<StyledText> Describe(List<Rewrite> moved, List<Skipped> stayed, Unification? unified)
    {
        if (unified is not null)
        {
            var ranges = Phrases.List(moved.Select(rewrite => rewrite.Dependency.Range).Distinct());
            yield return $"{ranges:red} → {moved[0].Range:green} ({unified.Range!:cyan}) {ChangeLists.Where(moved)}";
        }
        else if (moved.Count > 0)
            yield return $"{ChangeLists.Arrow(moved[0])} {ChangeLists.Where(moved)}";
        foreach (var alike in stayed.GroupBy(skipped => skipped.Reason))
        {
            foreach (var skipped in alike)
                yield return ChangeLists.Stays(skipped);
            // The line has just shown the entry's range.
            var goesWithoutSaying = moved.Count > 0 && alike.First().DiffersFromEntry;
            if (!goesWithoutSaying)
                yield return $"{alike.Key}";
        }
    }
}
