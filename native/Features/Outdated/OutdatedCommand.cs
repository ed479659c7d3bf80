using Catalogs.Features.Updating;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project.Notes;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Outdated;

internal sealed class OutdatedOptions : CheckableOptions
{
    [Option(Description = "Only the entries that this group defines"), HasDefaultValue]
    public string? Catalog { get; init; }

    [Option(Description = "The largest step: none, patch, minor or major"), HasDefaultValue]
    public string? Allow { get; init; }

    [Argument(Description = "Names or globs, or with ! those to leave out"), HasDefaultValue]
    public string[] Packages { get; init; } = [];
}

internal sealed class OutdatedCommand : Command<OutdatedOptions>
{
    public override Help Help { get; } =
        new(
            "outdated",
            Topic.Upgrade,
            "Show the entries and literals that are behind",
            "Shows the locked version of each, the highest in its range and the latest one, and what is "
                + "deprecated or unpublished.",
            ("Show what is behind", "outdated"),
            ("Fail if a patch or a minor update is waiting", "outdated --allow=minor --check")
        )
        {
            Availability = Availability.UnderYarn,
        };

    protected override Outcome<Response> Run(Session session, OutdatedOptions options)
    {
        var loaded = session.Load(loader => loader.WithChangedSources(loader.ProjectWithUses()));
        if (loaded.IsRefused)
            return loaded.Refusal;
        var (project, yarn) = (loaded.Value, session.RequiredYarn);
        var filter = new Filter(options.Packages, options.Catalog, options.Allow);
        var selection = filter.Select(project, Bump.Major);
        if (selection.IsRefused)
            return selection.Refusal;

        var facts = Facts.Fetch(project, selection.Value.Goal, yarn);
        var plan = new UpdateSteps(
            session,
            facts,
            plan => Update.Of(project.Store, plan),
            UpgradeProblems.NothingUpdated()
        ).Foresee();
        var result = OutdatedSources.AddTo(
            Outdated.In(project, selection.Value, plan),
            project,
            filter,
            selection.Value,
            yarn
        );

        // An editor offers parts of the plan, so it has to be the one that nothing narrows.
        if (options is { Allow: null or "major", Catalog: null })
        {
            var notes = UpdateNotes.Of(project, plan, UpdateNote.Read(session.Folder), NoteFile.Now);
            session.Leave(NoteFile.Of(session.Folder, UpdateNote.Kind, notes.Select(note => note.ToRow())));
        }
        return session.Show<OutdatedResult>(result, OutdatedView.Render);
    }
}
