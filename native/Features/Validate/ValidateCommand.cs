using Catalogs.Messages;
using Catalogs.Project;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Validate;

internal sealed class ValidateOptions : CheckableOptions
{
    [Option(Description = "Rewrite what can be fixed without changing a version")]
    public bool Fix { get; init; }

    [Option(Description = "With --fix, change versions and break constraints too")]
    public bool Force { get; init; }

    [Option(Description = "Write exceptions for the literals that remain")]
    public bool Accept { get; init; }

    [Option(Description = "text, or github for workflow annotations"), HasDefaultValue]
    public string? Format { get; init; }

    [Argument(Description = "With --fix or --accept, only these names or globs"), HasDefaultValue]
    public string[] Packages { get; init; } = [];

    public bool Edits() => Fix || Accept;

    public override Diagnostic? Misuse() =>
        this switch
        {
            { Force: true, Fix: false } => CommandProblems.Usage(
                "--force only has a meaning with --fix. Add --fix, or drop --force."
            ),
            { Packages.Length: > 0, Fix: false, Accept: false } => CommandProblems.Usage(
                "Package names only have a meaning with --fix or --accept. Add one of those, or drop the names."
            ),
            _ => OneOf("--format", Format, "text", "github"),
        };

    public override Invocation Over(Invocation invocation) =>
        base.Over(invocation) with
        {
            Annotates = Format == "github",
        };
}

internal sealed class ValidateCommand : Command<ValidateOptions>
{
    public override Help Help { get; } =
        new(
            "validate",
            Topic.CheckAndTidy,
            "Check every workspace against the catalogs",
            "Reports literals that should be references, references to no entry, and a `.yarnrc.yml` that is "
                + "out of date. Exits 1 on errors, not on warnings.",
            ("Check the project", "validate"),
            ("Fix what changes no version", "validate --fix"),
            ("See what moving zod to its entry would change", "validate --fix --force --check zod"),
            ("Keep the literals that there are today", "validate --accept"),
            ("Annotate a pull request", "validate --format=github")
        );

    protected override Outcome<Response> Run(Session session, ValidateOptions options)
    {
        if (options.Edits())
        {
            session.Lock();
            session.Sync();
        }
        // An rc that is out of date is one of its findings, and no reason to refuse.
        var project = session.Load(loader =>
            ChangesetsLoader.AddTo(
                options.Fix
                    ? loader.WithConstraints(loader.WithLockfile(loader.ReadableProject()))
                    : loader.ReadableProject(),
                loader
            )
        );
        if (project.IsRefused)
            return project.Refusal;

        var result = ConstraintTrial.Plan(
            session,
            project.Value,
            options.Force,
            leftOut => Validate.Run(project.Value, options, leftOut),
            planned => planned.Fixes.Select(fix => fix.Rewrite)
        );
        return options.Edits()
            ? session.Commit(result, ValidateView.Render)
            : session.Show(result, ValidateView.Render);
    }
}
