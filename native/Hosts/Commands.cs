using Catalogs.Operations;
using Catalogs.Output;
using Cocona;

namespace Catalogs.Hosts;

/// <summary>The standalone commands. Each one only builds a request; Cocona finds them by reflection.</summary>
/// <remarks>--json and --cwd are repeated because Cocona leaves a shared parameter set null beside an array argument.</remarks>
internal sealed class Commands(Terminal terminal)
{
    private const string CheckHelp = "Write nothing; exit 1 if there is work to do";
    private const string JsonHelp = "Print NDJSON records";
    private const string CwdHelp = "Run in this folder";

    [Command(Description = "Write the groups of catalogs.yml to .yarnrc.yml")]
    [Examples("catalogs apply", "catalogs apply --check --cwd path/to/project")]
    public int Apply(
        [Option(Description = CheckHelp)] bool check,
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = "."
    ) => Run(json, cwd, new() { Operation = "apply", Check = check });

    [Command(Description = "Check every workspace against the catalogs")]
    [Examples("catalogs validate", "catalogs validate --fix", "catalogs validate --format=github")]
    public int Validate(
        [Option(Description = "Rewrite what can be fixed without changing a version")] bool fix,
        [Option(Description = "With --fix, change versions too")] bool force,
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = ".",
        [Option(Description = "text, or github for workflow annotations")] string format = "text"
    ) =>
        format is "text" or "github"
            ? Run(
                json,
                cwd,
                new()
                {
                    Operation = "validate",
                    Fix = fix,
                    Force = force,
                    Format = format == "github" ? Format.Github : Format.Text,
                }
            )
            : terminal.Refuse($"--format is '{format}'. Use text or github.");

    [Command(Description = "Carry edits made in .yarnrc.yml into catalogs.yml")]
    [Examples("catalogs pull", "catalogs pull --check")]
    public int Pull(
        [Option(Description = CheckHelp)] bool check,
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = "."
    ) => Run(json, cwd, new() { Operation = "pull", Check = check });

    [Command(Description = "Create catalogs.yml from Yarn's, pnpm's or Bun's catalogs")]
    [Examples("catalogs init")]
    public int Init(
        [Option(Description = CheckHelp)] bool check,
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = "."
    ) => Run(json, cwd, new() { Operation = "init", Check = check });

    [Command(Description = "Move literals into a group and write references")]
    [Examples("catalogs migrate", "catalogs migrate react react-dom --catalog=stable")]
    public int Migrate(
        [Option(Description = "Also move packages that only one workspace uses")] bool all,
        [Option(Description = CheckHelp)] bool check,
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = ".",
        [Option(Description = "The group to move them to, instead of root")] string? catalog = null,
        [Argument(Description = "Names or globs")] string[]? packages = null
    ) =>
        Run(
            json,
            cwd,
            new()
            {
                Operation = "migrate",
                All = all,
                Check = check,
                Group = catalog,
                Packages = [.. packages ?? []],
            }
        );

    [Command(Description = "Replace references with their ranges")]
    [Examples("catalogs inline", "catalogs inline react")]
    public int Inline(
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = ".",
        [Argument(Description = "Names or globs")] string[]? packages = null
    ) => Run(json, cwd, new() { Operation = "inline", Packages = [.. packages ?? []] });

    [Command(Description = "Show the groups, their entries and their uses")]
    [Examples("catalogs list", "catalogs list stable")]
    public int List(
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = ".",
        [Argument(Description = "Only this group and its children")] string? group = null
    ) => Run(json, cwd, new() { Operation = "list", Group = group });

    [Command(Description = "Show where a package is defined and who uses it")]
    [Examples("catalogs why react")]
    public int Why(
        [Argument(Description = "The package's name")] string package,
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = "."
    ) => Run(json, cwd, new() { Operation = "why", Packages = [package] });

    [Command(Description = "Remove the entries that nothing uses")]
    [Examples("catalogs prune", "catalogs prune --check")]
    public int Prune(
        [Option(Description = CheckHelp)] bool check,
        [Option(Description = JsonHelp)] bool json,
        [Option(Description = CwdHelp)] string cwd = "."
    ) => Run(json, cwd, new() { Operation = "prune", Check = check });

    private int Run(bool json, string cwd, Request request)
    {
        request.Cwd = cwd.Length > 0 ? cwd : ".";
        request.Format = json ? Format.Json : request.Format;
        request.Colour = Terminal.WantsColour;
        // With no Yarn to ask, this is the only place where the rc's name can come from.
        if (Environment.GetEnvironmentVariable("YARN_RC_FILENAME") is { Length: > 0 } rcName)
            request.RcFilename = rcName;

        Result result;
        using (var session = new Session())
            result = session.Run(request);
        terminal.Print(result.Lines);
        if (result.Outcome.Staging is not null && request is { Check: false, Format: Format.Text })
            terminal.Output.WriteLine("Run 'yarn install' to refresh the lockfile.");
        return result.Report.Failed ? 1 : 0;
    }
}
