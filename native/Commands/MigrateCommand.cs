using Catalogs.Features.Migrate;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;
using Cocona;

namespace Catalogs.Commands;

internal sealed class MigrateCommand : CommandSteps<LoadedProject, MigrateRequest, MigrateResult>
{
    public override string Name => "migrate";

    [Command("migrate", Description = "Move literals into a group and write references")]
    [Examples(
        "catalogs migrate",
        "catalogs migrate --unify --check",
        "catalogs migrate react react-dom --catalog=stable"
    )]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "Also move packages that only one workspace uses")] bool all,
        [Option(Description = "Also move literals that differ, if one range lies within the others")] bool unify,
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = "The group to move them to, instead of root")] string? catalog = null,
        [Argument(Description = "Names or globs")] string[]? packages = null
    ) =>
        Calling(
            new MigrateRequest
            {
                Packages = packages ?? [],
                Group = catalog,
                All = all,
                Unify = unify,
            },
            new Flags(cwd, json, check)
        );

    protected override bool Writes(MigrateRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, MigrateRequest request) =>
        loader.WithConstraints(loader.WithLockfile(loader.WholeProject()));

    protected override CatalogStore? StoreToSync(LoadedProject project, MigrateRequest request) => project.Store;

    protected override Outcome<MigrateResult> Drive(
        LoadedProject project,
        MigrateRequest request,
        IYarn? yarn,
        bool writes
    ) => Migrate.Run(project, request, yarn, writes);

    protected override MigrateResult AfterWriting(MigrateResult result, IYarn? yarn) => Migrate.Review(result, yarn);

    protected override void Render(MigrateResult result, Report report) => MigrateView.Render(result, report);
}
