using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Move;

internal sealed class MoveOptions : InstallingOptions
{
    [Option(Description = "The group that has them")]
    public string From { get; init; } = "";

    [Option(Description = "The group that gets them")]
    public string To { get; init; } = "";

    [Option(Description = "Let the moved entries and settings win where they differ")]
    public bool Force { get; init; }

    [Argument(Description = "Names or globs; without any, the whole group"), HasDefaultValue]
    public string[] Packages { get; init; } = [];
}

internal sealed class MoveCommand : Command<MoveOptions>
{
    public override Help Help { get; } =
        new(
            "move",
            Topic.Reorganise,
            "Move entries or a whole group, with their references",
            "Without packages it renames the group, or folds it into one that exists. It refuses to change a "
                + "range in use.",
            ("Move one entry", "move vite --from=root --to=build"),
            ("Let everyone follow", "move --from=root/next --to=root --force")
        )
        {
            Ending = Ending.Install,
        };

    protected override Outcome<Response> Run(Session session, MoveOptions options)
    {
        var project = session.LoadForEditing(loader => loader.WithLockfile(loader.ProjectWithEveryUse()), mayPin: true);
        if (project.IsRefused)
            return project.Refusal;

        var moved = MoveEntries.Run(project.Value, options, session.Resolves);
        return session.Commit(project.Value.WithLockfileWarnings(moved), MoveView.Render);
    }
}
