using Catalogs.Features.Validate;
using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class ValidateCommand : Command<LoadedProject, ValidateRequest, ValidateResult>
{
    public override string Name => "validate";

    [Command("validate", Description = "Check every workspace against the catalogs")]
    [Examples("catalogs validate", "catalogs validate --fix", "catalogs validate --format=github")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "Rewrite what can be fixed without changing a version")] bool fix,
        [Option(Description = "With --fix, change versions too")] bool force,
        [Option(Description = "Write exceptions for the literals that remain")] bool accept,
        [Option(Description = Flags.CheckHelp)] bool check,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = "text, or github for workflow annotations")] string format = "text",
        [Argument(Description = "With --fix or --accept, only these names or globs")] string[]? packages = null
    )
    {
        if (format is not ("text" or "github"))
            return CommandProblems.Usage($"--format is '{format}'. Use text or github.");
        var flags = new Flags(cwd, json, check) { Format = format == "github" ? Format.Github : Format.Text };
        return Calling(new ValidateRequest(fix, force, accept) { Packages = packages ?? [] }, flags);
    }

    protected override bool Writes(ValidateRequest request) => request.Fix || request.Accept;

    protected override LoadedProject? Load(ProjectLoader loader, ValidateRequest request) =>
        ChangesetsLoader.AddTo(
            request.Fix ? loader.WithLockfile(loader.ReadableProject()) : loader.ReadableProject(),
            loader
        );

    protected override CatalogStore? StoreToSync(LoadedProject project, ValidateRequest request) =>
        Writes(request) ? project.Store : null;

    /// <summary>An rc that is out of date is one of its findings.</summary>
    protected override CatalogStore? StoreInStep(LoadedProject project, ValidateRequest request) => null;

    protected override Outcome<ValidateResult> Decide(LoadedProject project, ValidateRequest request) =>
        Validate.Run(project, request);

    protected override void Render(ValidateResult result, Report report) => ValidateView.Render(result, report);
}
