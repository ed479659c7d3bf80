using System.Diagnostics.CodeAnalysis;
using Catalogs.Features.Setup;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class SetupCommand : Command<SetupProject, SetupRequest, SetupResult>
{
    public override string Name => "setup";
    public override Type ResponseType => typeof(SetupResponse);

    /// <summary>For the help alone: the plugin file reads this command line, and sends a request.</summary>
    [Command("setup", Description = "Store the plugin in a project, or upgrade it, and run init if need be")]
    [Examples(
        "catalogs setup",
        "catalogs setup --keep=portable",
        "catalogs setup --keep=none --from=npm:@acme/catalogs"
    )]
    [SuppressMessage("Style", "IDE0060", Justification = "Cocona makes the help from the parameters.")]
    [SuppressMessage("Performance", "CA1822", Justification = "Cocona finds instance methods.")]
    public Outcome<Call> FromCommandLine(
        [Option(Description = "Store only these engines, separated by commas; or all, or none")] string? keep,
        [Option(Description = "Where to fetch engines: the plugin file's URL, or npm:<package>")] string? from,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = "."
    ) => SetupProblems.NeedsPluginFile();

    protected override bool Writes(SetupRequest request) => true;

    protected override SetupProject? Load(ProjectLoader loader, SetupRequest request) =>
        SetupProject.Load(loader, [PluginEntry.FilePath, .. request.Stored]);

    protected override Outcome<SetupResult> Decide(SetupProject project, SetupRequest request) =>
        Setup.Run(project, request);

    protected override void Render(SetupResult result, Report report) => SetupView.Render(result, report);

    protected override Response Respond(SetupResult result, Rendering rendering) =>
        new SetupResponse(result.Root, result.Earlier?.Spec, result.Earlier?.Checksum);
}

/// <param name="Spec">What the rc had for the plugin.</param>
internal sealed record SetupResponse(string Root, string? Spec, string? Checksum) : Response;
