using Catalogs.Disk;
using Catalogs.Project.History;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Import;

internal sealed class ImportOptions : InstallingOptions
{
    [Option(Description = "The file in the source, instead of catalogs.yml"), HasDefaultValue]
    public string? File { get; init; }

    [Option(Description = "The group for the source's root"), HasDefaultValue]
    public string? Into { get; init; }

    [Option(Description = "Take only these names or globs"), HasDefaultValue]
    public string[] Only { get; init; } = [];

    [Option(Description = "Accept a new alias, a downgrade, a split family or a move past the policy")]
    public bool Force { get; init; }

    [Argument(Description = "A package, or a path that starts with . or /"), HasDefaultValue]
    public string? Source { get; init; }
}

internal sealed class ImportCommand : Command<ImportOptions>
{
    public override Help Help { get; } =
        new(
            "import",
            Topic.Share,
            "Take entries from a package or a path",
            "Pins the source in `catalogs.lock`, and under Yarn installs. With no source, it moves every pin as "
                + "far as its range allows. A package needs Yarn.",
            ("Add a package", "import @acme/versions@^3"),
            ("Add a path", "import ../platform/catalogs.yml"),
            ("See whether a pin would move", "import --check")
        )
        {
            Ending = Ending.Install,
        };

    protected override Outcome<Response> Run(Session session, ImportOptions options)
    {
        session.Lock();
        session.Sync();
        var project = session.Load(loader => ImportingProject.Load(loader, UpToDateRecord.Read(loader.Folder)));
        if (project.IsRefused)
            return project.Refusal;
        // While a pin is missing nothing else can bring the rc up to date, so this command does.
        if (project.Value is { IsPinned: true, Project.Store: { IsUpToDate: false } stale })
            return stale.OutOfDate();

        return session.Commit(ImportSources.Run(project.Value, options, session.Yarn), ImportView.Render);
    }
}
