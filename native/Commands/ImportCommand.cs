using Catalogs.Disk;
using Catalogs.Features.Import;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yarn;
using Cocona;

namespace Catalogs.Commands;

internal sealed class ImportCommand : CommandSteps<ImportingProject, ImportRequest, ImportResult>
{
    public override string Name => "import";

    [Command("import", Description = "Add another project's catalogs from a path, or pin them anew")]
    [Examples("catalogs import ../platform/catalogs.yml", "catalogs import --check")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = Flags.ModeHelp)] string? mode = null,
        [Option(Description = "The file in the source, instead of catalogs.yml")] string? file = null,
        [Option(Description = "The group for the source's root")] string? into = null,
        [Option(Description = "Take only these names or globs")] string[]? only = null,
        [Argument(Description = "A path that starts with . or /")] string? source = null
    ) =>
        Flags.CheckMode(mode) is { } problem
            ? problem
            : Calling(new ImportRequest(source, file, into) { Only = only ?? [] }, new Flags(cwd, json, check));

    protected override bool Writes(ImportRequest request) => true;

    protected override ImportingProject? Load(ProjectLoader loader, ImportRequest request) =>
        ImportingProject.Load(loader, InStepRecord.Read(loader.Folder));

    /// <summary>While a pin is missing nothing else can bring the rc up to date, so this command does.</summary>
    protected override CatalogStore? StoreToSync(ImportingProject project, ImportRequest request) =>
        project.IsPinned ? project.Project.Store : null;

    protected override Outcome<ImportResult> Drive(
        ImportingProject project,
        ImportRequest request,
        IYarn? yarn,
        bool writes
    ) => ImportSources.Run(project, request, yarn, writes);

    protected override void Render(ImportResult result, Report report) => ImportView.Render(result, report);
}
