using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Text;

namespace Catalogs.Output.Views;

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
        report.Add(result.Problems);

        var literals = $"{Phrases.Count(result.Rewrites.Count, "literal")} {result.Rewrites.InWorkspaces()}";
        if (result.Rewrites.Count > 0 && report.IsCheck)
        {
            report.Add(CommandProblems.WorkToDo($"{literals} can move to the catalog", "migrate"));
            return;
        }
        if (result.Rewrites.Count == 0)
            report.Done($"Nothing to migrate");
        else
            report.Done($"Moved {literals} to {result.File}");
        if (result.Skipped.Count > 0)
            report.Info($"{Phrases.Count(result.Skipped.Count, "range")} stayed. {NextStep(result)}");
    }

    private static string NextStep(MigrateResult result) =>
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
        foreach (var package in packages)
        {
            var parts = Describe([.. moved[package]], [.. stayed[package]]);
            report.Info($"{package:bold}: {parts.Aggregate((line, part) => $"{line}; {part}")}");
        }
        if (packages.Count > 0)
            report.Blank();
    }

    private static IEnumerable<StyledText> Describe(List<Rewrite> moved, List<Skipped> stayed)
    {
        if (moved.Count > 0)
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
