using Catalogs.Operations;
using Catalogs.Output;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class MigrateCommand : Command<LoadedProject, MigrateRequest, MigrateResult>
{
    public override string Name => "migrate";

    [Command("migrate", Description = "Move literals into a group and write references")]
    [Examples("catalogs migrate", "catalogs migrate react react-dom --catalog=stable")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "Also move packages that only one workspace uses")] bool all,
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
            },
            new Flags(cwd, json, check)
        );

    protected override bool Writes(MigrateRequest request) => true;

    protected override LoadedProject? Load(ProjectLoader loader, MigrateRequest request) =>
        loader.WithLockfile(loader.WholeProject());

    protected override CatalogStore? StoreToSync(LoadedProject project, MigrateRequest request) => project.Store;

    protected override Outcome<MigrateResult> Decide(LoadedProject project, MigrateRequest request) =>
        Migrate.Run(project, request);

    protected override void Render(MigrateResult result, Report report) => MigrateView.Render(result, report);
}
