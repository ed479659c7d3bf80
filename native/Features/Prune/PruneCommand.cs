using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Prune;

internal sealed class PruneOptions : CheckableOptions
{
    [Argument(Description = "Names or globs"), HasDefaultValue]
    public string[] Packages { get; init; } = [];
}

internal sealed class PruneCommand : Command<PruneOptions>
{
    public override Help Help { get; } =
        new(
            "prune",
            Topic.CheckAndTidy,
            "Remove the entries that nothing uses",
            "Whatever Yarn resolves is a use: references in any workspace, in `resolutions`, in "
                + "`packageExtensions` and in installed packages such as portals, through a child group too.",
            ("Remove unused entries", "prune"),
            ("Only list them", "prune --check"),
            ("Remove only some", "prune lodash '@babel/*'")
        );

    protected override Outcome<Response> Run(Session session, PruneOptions options)
    {
        var project = session.LoadForEditing(loader => loader.ProjectToPrune());
        if (project.IsRefused)
            return project.Refusal;

        return session.Commit(Prune.Run(project.Value, options), PruneView.Render);
    }
}
