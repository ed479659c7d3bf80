using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Inline;

internal sealed class InlineOptions : CommandOptions
{
    [Option(Description = "Also replace what breaks a constraint")]
    public bool Force { get; init; }

    [Argument(Description = "Names or globs"), HasDefaultValue]
    public string[] Packages { get; init; } = [];
}

internal sealed class InlineCommand : Command<InlineOptions>
{
    public override Help Help { get; } =
        new(
            "inline",
            Topic.AdoptOrLeave,
            "Replace references with their ranges",
            "The reverse of `migrate`. Entries that nothing reaches afterwards are removed.",
            ("Take one package out of the catalogs", "inline react")
        );

    protected override Outcome<Response> Run(Session session, InlineOptions options)
    {
        var project = session.LoadForEditing(loader =>
            loader.WithConstraints(loader.WithLockfile(loader.ProjectWithEveryUse()))
        );
        if (project.IsRefused)
            return project.Refusal;

        var planned = ConstraintTrial.Plan(
            session,
            project.Value,
            options.Force,
            leftOut => Inline.Run(project.Value, options, leftOut: leftOut),
            result => result.Rewrites
        );
        return session.Commit(project.Value.WithLockfileWarnings(planned), InlineView.Render);
    }
}
