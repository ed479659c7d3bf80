using Catalogs.Model;
using Catalogs.Output;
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
        if (result.Changes.Count == 0 && result.Affected.Count == 0)
        {
            report.Done($"No range has changed since {result.Base}");
            return;
        }

        report.AddChanges(result.Changes, result.File);
        foreach (var affected in result.Affected)
            AddWorkspace(affected, report);
        if (result.Affected.Count > 0)
            report.Blank();
        var entries = ChangeLists.EntryCount(result.Changes.Count);
        var workspaces = Phrases.Count(result.Affected.Count, "workspace");
        report.Info($"Since {result.Base}: {entries} changed, {workspaces} affected");
    }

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
        foreach (var (field, package, from, to) in affected.Changes)
        {
            report.Info($"  {field.Name():dim} {package}: {from ?? "none":red} → {to ?? "none":green}");
            report.Add(
                new Record("range")
                {
                    { "workspace", workspace.Id },
                    { "field", field.Name() },
                    { "package", package },
                    { "from", from },
                    { "to", to },
                }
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
