using Catalogs.Messages;
using Catalogs.Model.Versions;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Features.Validate;

internal static class ValidateView
{
    public static void Render(ValidateResult result, Report report)
    {
        if (!report.IsCheck)
            report.AddCreated(result.CreatedGroups, result.File);
        report.AddChanges(result.Changes, result.File);
        if (result.Fixes.Count > 0)
            AddFixes(result.Fixes, report);
        if (result.Accepted.Count > 0)
            AddAccepted(result, report);
        report.Add(result.Problems);

        var errors = report.Count(LineKind.Error);
        var warnings = report.Count(LineKind.Warning);
        var workspaces = Phrases.Count(result.WorkspaceCount, "workspace");
        if (errors + warnings == 0)
            report.Done($"No problems in {workspaces}");
        else
            report.Info($"{Phrases.Count(errors, "error")} and {Phrases.Count(warnings, "warning")} in {workspaces}");
    }

    private static void AddFixes(IReadOnlyList<Fix> fixes, Report report)
    {
        foreach (var alike in ChangeLists.Alike(fixes, fix => fix.Rewrite))
        {
            var rewrite = alike[0].Rewrite;
            var where = ChangeLists.Where(alike.Select(fix => fix.Rewrite));
            report.Info($"{rewrite.Dependency.Key:bold}: {ChangeLists.Arrow(rewrite)}{Destination(alike[0])} {where}");
            report.Add(alike.Select(RecordOf));
        }
        report.Blank();

        var count = Phrases.Count(fixes.Count, "dependency", "dependencies");
        var what = $"{count} {fixes.Select(fix => fix.Rewrite).InWorkspaces()}";
        if (report.IsCheck)
            report.Add(CommandProblems.WorkWithoutCheck($"{what} can be fixed"));
        else
            report.Done($"Fixed {what}");
    }

    private static StyledText Destination(Fix fix)
    {
        if (fix.MovesTo is null)
            return $"";
        var downgrade = fix.Move is { IsDowngrade: true } ? ", downgrade" : "";
        var major = fix.Move is { Size: Bump.Major } ? ", major" : "";
        return $" ({fix.MovesTo:cyan}{downgrade:red}{major:red})";
    }

    private static Record RecordOf(Fix fix)
    {
        var record = ChangeLists.RecordOf(fix.Rewrite);
        if (fix.MovesTo is null)
            return record;
        record.Add("resolved", fix.MovesTo);
        record.Add("downgrade", fix.Move is { IsDowngrade: true });
        record.Add("major", fix.Move is { Size: Bump.Major });
        return record;
    }

    private static void AddAccepted(ValidateResult result, Report report)
    {
        foreach (var (packages, workspaces) in result.Accepted)
        {
            report.Info($"{Phrases.List(packages):bold} in {Phrases.List(workspaces)}");
            report.Add(new Record("exception") { { "packages", packages }, { "workspaces", workspaces } });
        }
        report.Blank();

        var exceptions = Phrases.Count(result.Accepted.Count, "exception");
        if (report.IsCheck)
            report.Add(CommandProblems.WorkWithoutCheck($"{exceptions} can be added to {result.File}"));
        else
            report.Done($"Added {exceptions} to {result.File}");
    }
}
