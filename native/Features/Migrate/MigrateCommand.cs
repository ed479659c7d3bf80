using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Migrate;

internal sealed class MigrateOptions : CheckableOptions
{
    [Option(Description = "The group to move them to, wherever they would go without it"), HasDefaultValue]
    public string? Catalog { get; init; }

    [Option(Description = "Also move packages that only one workspace uses")]
    public bool All { get; init; }

    [Option(Description = "Also move literals that differ, if one range lies within the others")]
    public bool Unify { get; init; }

    [Option(Description = "Also move what is published through npm, or breaks a constraint")]
    public bool Force { get; init; }

    [Argument(Description = "Names or globs"), HasDefaultValue]
    public string[] Packages { get; init; } = [];
}

internal sealed class MigrateCommand : Command<MigrateOptions>
{
    public override Help Help { get; } =
        new(
            "migrate",
            Topic.AdoptOrLeave,
            "Move literals into a group and write references",
            "Moves the packages that two or more workspaces use. Where they disagree, the most used range moves "
                + "and the others stay. No installed version changes. With `--unify`, a range that lies within all "
                + "the others becomes the entry for all of them; installed versions may then rise within their major, "
                + "and each is shown.",
            ("Move shared packages to root", "migrate"),
            ("See which of the ranges that differ can become one", "migrate --unify --check"),
            ("Move some to a group", "migrate react react-dom --catalog=stable")
        );

    protected override Outcome<Response> Run(Session session, MigrateOptions options)
    {
        var project = session.LoadForEditing(loader =>
            loader.WithConstraints(loader.WithLockfile(loader.WholeProject()))
        );
        if (project.IsRefused)
            return project.Refusal;

        var planned = ConstraintTrial.Plan(
            session,
            project.Value,
            options.Force,
            leftOut => Migrate.Plan(project.Value, options, canLock: session.Yarn is not null, leftOut),
            result => result.Rewrites
        );
        return session.Commit(planned, MigrateView.Render);
    }
}
