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
        report.Add(result.Problems);

        report.Blank();
        if (result.ToCommit.Count > 0)
            report.Info($"Commit {Phrases.List(result.ToCommit)}.");
        report.Info($"Next, run:");
        if (from is not null)
            report.Info($"  {"yarn catalogs engines":bold}   to see that the source has this version's engine");
        if (result.Init is not null)
            report.Info(
                $"  {"yarn catalogs migrate":bold}   to move the ranges that workspaces share into the catalogs"
            );
        report.Info($"  {"yarn install":bold}");
    }
}
