using Catalogs.Features.Updating;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Audit;

internal sealed record AuditOptions : InstallingOptions
{
    [Option(Description = "The mildest that counts: info, low, moderate, high or critical"), HasDefaultValue]
    public string? Severity { get; init; }

    [Option(Description = "Make the fixes, and install")]
    public bool Fix { get; init; }

    [Option(Description = "The largest step: patch, minor (the default) or major"), HasDefaultValue]
    public string? Allow { get; init; }

    [Option(Description = "text, or markdown for a pull request"), HasDefaultValue]
    public string? Format { get; init; }

    [Argument(Description = "Names or globs, or with ! those to leave out"), HasDefaultValue]
    public string[] Packages { get; init; } = [];

    public bool IsMarkdown() => Format == "markdown" && !Json;

    public Bump Level() => Levels.Parse(Allow ?? "minor")!.Value;

    public override Diagnostic? Misuse() =>
        OneOf("--format", Format, "text", "markdown")
        ?? OneOf("--allow", Allow?.ToLowerInvariant(), "none", "patch", "minor", "major")
        ?? OneOf("--severity", Severity?.ToLowerInvariant(), [.. Advisory.Severities])
        ?? base.Misuse();
}

internal sealed class AuditCommand : Command<AuditOptions>
{
    public override Help Help { get; } =
        new(
            "audit",
            Topic.Upgrade,
            "Show vulnerable versions, and fix them",
            "Covers all of `yarn.lock`. A fix takes the lowest safe version, in the lockfile alone or by "
                + "raising the range that pins it.",
            ("Fail on the worst", "audit --severity=high"),
            ("Fix all that needs no new major", "audit --fix")
        )
        {
            Availability = Availability.UnderYarn,
            Ending = Ending.Install,
        };

    protected override Outcome<Response> Run(Session session, AuditOptions options)
    {
        var project = options.Fix
            ? session.LoadForEditing(loader => loader.ProjectWithUses())
            : session.Load(loader => loader.ProjectWithUses());
        if (project.IsRefused)
            return project.Refusal;
        // It names the lines of catalogs.yml for what Yarn has installed from the rc.
        if (!project.Value.Store.IsUpToDate)
            return project.Value.Store.OutOfDate();

        var (store, yarn) = (project.Value.Store, session.RequiredYarn);
        var audit = Audit.Of(project.Value, options, yarn);
        if (audit.IsRefused)
            return audit.Refusal;

        UpdateResult? update = null;
        if (!audit.Value.IsClean && audit.Value.Safe.Advisories.Failure is null)
        {
            var (_, settled) = Fixes(session, project.Value, audit.Value, options);
            if (settled.IsRefused)
                return settled.Refusal;
            update = options.Fix ? Update.ForInstall(store, settled.Value, yarn.Manifests(), []) : settled.Value;
        }

        var result = audit.Value.After(update);
        if (options.Fix)
            result = session.Save(result);
        if (result.IsRefused)
            return result.Refusal;

        var notes = AdvisoryNotes.Of(result.Value, AdvisoryNote.Read(session.Folder), NoteFile.Now);
        session.Leave(NoteFile.Of(session.Folder, AdvisoryNote.Kind, notes.Select(note => note.ToRow())));
        return session.Show(result, AuditView.Render);
    }

    private static (UpdateSteps, Outcome<UpdateResult>) Fixes(
        Session session,
        LoadedProject project,
        Audit audit,
        AuditOptions options
    )
    {
        var (goal, store) = (audit.Goal, project.Store);
        var facts = Facts.Fetch(project, goal.For(store, options.Level()), session.RequiredYarn, audit.Safe.Registries);
        while (true)
        {
            var steps = new UpdateSteps(
                session,
                facts,
                plan => Update.Of(store, plan),
                UpgradeProblems.NothingUpdated()
            )
            {
                Advisories = audit.Safe.Advisories,
                LocksFor = goal.LocksFor,
                Judge = goal.Against,
            };
            var settled = steps.Settle();
            if (settled.IsRefused || !goal.Relent(settled.Value.Plan))
                return (steps, settled);
        }
    }
}
