using Catalogs.Features.Init;
using Catalogs.Output;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Features.Setup;

internal static class SetupView
{
    public static void Render(SetupResult result, Report report)
    {
        if (result.Init is { } init)
            InitView.Render(init, report);
        var from = result.Request.FetchedFrom;
        var engines = result.Request.Stored.Count(path => path.EndsWith(".br", StringComparison.Ordinal));
        var beside = from is null
            ? $", with {Phrases.Count(engines, "engine")}"
            : $". Each machine fetches its engine from {from}";
        report.Done($"{(result.Earlier is null ? "Stored" : "Replaced")} {PluginEntry.FilePath}{beside}");
        foreach (var file in result.Unignoring)
            report.Done($"Added lines to {file}, so that git sees the plugin, and nothing else that it ignored");
        if (result.RenovateConfig is { } config)
            report.Info(
                $"Renovate ({config}) does not edit catalogs.yml by itself. See this plugin's docs/guides/bots.md."
            );

        report.Blank();
        if (result.ToCommit.Count > 0)
            report.Info($"Commit {Phrases.List(result.ToCommit)}.");
        report.Info($"Next, run:");
        if (from is not null)
            report.Info($"  {"yarn catalogs engines":bold}   to see that the source has this version's engine");
        if (result.CanMigrate)
            report.Info(
                $"  {"yarn catalogs migrate":bold}   to move the ranges that workspaces share into the catalogs"
            );
        report.Info($"  {"yarn install":bold}");
    }

    public static void Render(RemovalResult result, Report report)
    {
        if (result.Edits.Count == 0)
        {
            report.Done($"Nothing to remove - {result.Rc} does not load the plugin");
            return;
        }

        report.Done($"Removed the plugin{string.Concat(result.Deleted.Select(name => $", {name}"))}");
        if (result.Comments > 0)
            report.Done($"Carried {Phrases.Count(result.Comments, "comment")} to {result.Rc}");
        if (result.Settings.Count > 0)
            report.Info($"These settings are gone, with their comments: {string.Join(", ", result.Settings)}");
        report.Blank();
        report.Info($"From now on, edit the catalogs in {result.Rc}. Next, run:");
        report.Info($"  {"yarn install":bold}");
    }
}
