using Catalogs.Features.Upgrade;
using Catalogs.Model;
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

    public override Diagnostic? Misuse() =>
        OneOf("--format", Format, "text", "markdown")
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
            "Covers all of `yarn.lock`. A fix takes the lowest safe version, through its entry or in the "
                + "lockfile alone.",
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

        var result = Audit.Run(project.Value, options, session.RequiredYarn, plan =>
            Update.Of(project.Value.Store, plan).Value is { } update ? session.Judge(update)?.Causes ?? [] : []
        );
        if (options.Fix)
            result = session.Save(result);
        if (result.IsRefused)
            return result.Refusal;

        var notes = AdvisoryNotes.Of(result.Value, AdvisoryNote.Read(session.Folder), NoteFile.Now);
        session.Leave(NoteFile.Of(session.Folder, AdvisoryNote.Kind, notes.Select(note => note.ToRow())));
        return session.Show(result, AuditView.Render);
    }
}
