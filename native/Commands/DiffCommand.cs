using Catalogs.Features.Diff;
using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yarn;
using Cocona;

namespace Catalogs.Commands;

internal sealed class DiffCommand : CommandSteps<Comparison, DiffRequest, DiffResult>
{
    public override string Name => "diff";

    [Command("diff", Description = "Show the entries that changed, and the workspaces that they affect")]
    [Examples("catalogs diff", "catalogs diff --since=v1.2.0 --format=markdown", "catalogs diff --changeset")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "Write a changeset for the affected packages")] bool changeset,
        [Option(Description = "With --changeset, write nothing; exit 1 if it is out of date")] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = "Compare with this ref, not with changesetBaseRefs")] string? since = null,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = "text, or markdown for a pull request")] string format = "text"
    )
    {
        if (format is not ("text" or "markdown"))
            return CommandProblems.Usage($"--format is '{format}'. Use text or markdown.");
        if (check && !changeset)
            return CommandProblems.Usage("--check looks at the changeset. Add --changeset.");
        var request = new DiffRequest(since, changeset, Markdown: format == "markdown" && !json);
        return Calling(request, new Flags(cwd, json, check));
    }

    protected override bool Writes(DiffRequest request) => request.Changeset;

    protected override Comparison? Load(ProjectLoader loader, DiffRequest request) =>
        new HistoryLoader(loader).ForDiff(request.Since, withChangesets: request.Changeset);

    protected override CatalogStore? StoreInStep(Comparison project, DiffRequest request) =>
        request.Changeset ? project.After.Store : null;

    protected override Outcome<DiffResult> Drive(Comparison project, DiffRequest request, IYarn? yarn, bool writes) =>
        Diff.Run(project, request, isCheck: !writes);

    protected override void Render(DiffResult result, Report report) => DiffView.Render(result, report);
}
