using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project.Installed;
using Catalogs.Text;

namespace Catalogs.Features.Diff;

internal static class DiffView
{
    public static void Render(DiffResult result, Report report)
    {
        report.Add(result.Problems);
        if (result.IsForMarkdown)
            DiffTables.Render(result, report);
        else
            AddText(result, report);

        if (report.IsCheck)
            report.Add(result.Edits.Select(edit => DiffProblems.ChangesetIsStale(edit.After.Name)));
        var isStale = report.IsCheck && result.Edits.Count > 0;
        if (result.Changeset is not null && !isStale && !result.IsForMarkdown)
            AddChangeset(result.Changeset, report);
    }

    private static void AddText(DiffResult result, Report report)
    {
        if (result.IsEmpty)
        {
            report.Done($"No range has changed since {result.Base}");
            return;
        }

        foreach (var group in result.Changes.GroupBy(change => change.Group.Text))
            AddGroup([.. group], result.File, report);
        foreach (var affected in result.Affected)
            AddWorkspace(affected, report);
        if (result.Affected.Count > 0)
            report.Blank();

        var entries = ChangeLists.EntryCount(result.Changes.Count);
        var workspaces = Phrases.Count(result.Affected.Count, "workspace");
        var summary = $"{entries} changed, {workspaces} affected";
        if (result.InLockfile.Count > 0)
        {
            AddLockfile(result.InLockfile, report);
            summary += $", {Phrases.Count(result.InLockfile.Count, "change")} in {Lockfile.FileName} alone";
        }

        report.Info($"Since {result.Base}: {summary}");
    }

    private static void AddGroup(List<Change> changes, string file, Report report)
    {
        report.Info($"{(changes[0].Group.IsRoot ? "root catalog:" : $"{changes[0].Group}:"):bold}");
        foreach (var change in changes)
        {
            var move = VersionMove.Between(change.Package, change.From, change.To);
            report.Info($"{Line(change.Package, change.From, change.To, move)}");
            report.Add(ChangeLists.RecordOf(change, file).WithLevel(move));
        }

        report.Blank();
    }

    private static void AddLockfile(List<PackageChange> changes, Report report)
    {
        report.Info($"{$"{Lockfile.FileName}:":bold}");
        foreach (var change in changes)
        {
            report.Info($"{Line(change.Package, change.From, change.To, change.Move)}");
            var record = new Record("lockfile")
            {
                { "package", change.Package },
                { "from", change.From },
                { "to", change.To },
            };
            report.Add(record.WithLevel(change.Move));
        }

        report.Blank();
    }

    private static StyledText Line(string package, string? from, string? to, VersionMove? move) =>
        $"  {package}: {from ?? "none":red} → {to ?? "none":green}{Levels.After(move)}";

    private static void AddWorkspace(AffectedWorkspace affected, Report report)
    {
        var workspace = affected.Workspace;
        report.Info($"{workspace.Label:bold} {$"({workspace.Path})":dim}");
        report.Add(
            new Record("affected")
            {
                { "workspace", workspace.Id },
                { "path", workspace.Path },
                {
                    "packages",
                    affected.Changes.Select(change => change.Package).Distinct().Order(StringComparer.Ordinal)
                },
            }
        );
        foreach (var change in affected.Changes)
        {
            var (field, package, from, to) = change;
            var level = Levels.After(change.Move);
            report.Info($"  {field.Name():dim} {package}: {from ?? "none":red} → {to ?? "none":green}{level}");
            report.Add(
                new Record("range")
                {
                    { "workspace", workspace.Id },
                    { "field", field.Name() },
                    { "package", package },
                    { "from", from },
                    { "to", to },
                }.WithLevel(change.Move)
            );
        }
    }

    private static void AddChangeset(ChangesetPlan changeset, Report report)
    {
        foreach (var removal in changeset.Edits.Where(edit => !edit.After.Exists))
            report.Done($"Removed {removal.After.Name}");

        if (changeset.Files.Count == 0)
            report.Done($"No published package needs a changeset");
        foreach (var (name, packages, isWritten) in changeset.Files)
        {
            if (isWritten)
                report.Done($"Wrote {name}, with a patch for {Phrases.Count(packages, "package")}");
            else
                report.Done($"{name} is up to date");
        }
    }
}
