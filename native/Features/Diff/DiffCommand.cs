using Catalogs.Messages;
using Catalogs.Project.History;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Diff;

internal sealed class DiffOptions : CheckableOptions
{
    [Option(Description = "Compare with this ref, not with changesetBaseRefs"), HasDefaultValue]
    public string? Since { get; init; }

    [Option(Description = "text, or markdown for a pull request"), HasDefaultValue]
    public string? Format { get; init; }

    [Option(Description = "Write a changeset for the affected packages")]
    public bool Changeset { get; init; }

    public bool IsMarkdown() => Format == "markdown" && !Json;

    public override Diagnostic? Misuse() =>
        OneOf("--format", Format, "text", "markdown")
        ?? (Check && !Changeset ? CommandProblems.Usage("--check looks at the changeset. Add --changeset.") : null);
}

internal sealed class DiffCommand : Command<DiffOptions>
{
    public override Help Help { get; } =
        new(
            "diff",
            Topic.LookAround,
            "Show the entries that changed, and the workspaces that they affect",
            "Compares with the commit that Yarn's own `--since` takes. Also shows what moved in `yarn.lock` alone.",
            ("Make a table for a pull request", "diff --since=main --format=markdown"),
            ("Release the affected packages", "diff --changeset")
        );

    protected override Outcome<Response> Run(Session session, DiffOptions options)
    {
        if (options.Changeset)
            session.Lock();
        var comparison = session.Load(loader => new HistoryLoader(loader).ForDiff(options.Since, options.Changeset));
        if (comparison.IsRefused)
            return comparison.Refusal;
        if (options.Changeset && comparison.Value.After.Store is { IsUpToDate: false } stale)
            return stale.OutOfDate();

        var result = Diff.Run(comparison.Value, options);
        return options.Changeset ? session.Commit(result, DiffView.Render) : session.Show(result, DiffView.Render);
    }
}
