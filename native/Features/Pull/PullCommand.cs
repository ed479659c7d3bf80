using Catalogs.Disk;
using Catalogs.Project.History;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Pull;

internal sealed class PullOptions : CheckableOptions
{
    [Option(Description = "Take the rc's range where both files changed an entry, or git fails")]
    public bool Force { get; init; }
}

internal sealed class PullCommand : Command<PullOptions>
{
    public override Help Help { get; } =
        new(
            "pull",
            Topic.KeepTheRcUpToDate,
            "Carry edits made in .yarnrc.yml into catalogs.yml",
            "Update bots edit `.yarnrc.yml` only. This makes the same edits in `catalogs.yml`, each in the "
                + "highest group that can hold it. Your own edits of `catalogs.yml` stay, and are applied.",
            ("Keep what a bot changed", "pull"),
            ("The same, also where you changed the same entry", "pull --force")
        );

    protected override Outcome<Response> Run(Session session, PullOptions options)
    {
        session.Lock();
        var store = session.Load(loader => loader.CatalogsWithSource());
        if (store.IsRefused)
            return store.Refusal;

        var project = PullingProject.Load(session.Folder, store.Value, UpToDateRecord.Read(session.Folder));
        return session.Commit(Pull.Run(project, options), PullView.Render);
    }
}
