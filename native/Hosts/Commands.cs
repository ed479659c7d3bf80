using Catalogs.Operations;
using Catalogs.Output;
using Cocona;

namespace Catalogs.Hosts;

/// <summary>The options of every command.</summary>
internal sealed record Common(
    [Option(Description = "Print NDJSON records")] bool Json,
    [Option(Description = "Run in this folder")] string Cwd = ".") : ICommandParameterSet;

/// <summary>The standalone commands. Each one only builds a request; Cocona finds them by reflection.</summary>
internal sealed class Commands(Terminal terminal)
{
    private const string CheckHelp = "Write nothing; exit 1 if there is work to do";

    [Command(Description = "Write the groups of catalogs.yml to .yarnrc.yml")]
    [Examples("catalogs apply", "catalogs apply --check --cwd path/to/project")]
    public int Apply([Option(Description = CheckHelp)] bool check, Common common) =>
        Run(common, new() { Operation = "apply", Check = check });

    [Command(Description = "Check every workspace against the catalogs")]
    [Examples("catalogs validate", "catalogs validate --fix", "catalogs validate --format=github")]
    public int Validate(
        [Option(Description = "Rewrite what can be fixed without changing a version")] bool fix,
        [Option(Description = "With --fix, change versions too")] bool force,
        Common common,
        [Option(Description = "text, or github for workflow annotations")] string format = "text") =>
        format is "text" or "github"
            ? Run(common, new() { Operation = "validate", Fix = fix, Force = force, Format = format == "github" ? Format.Github : Format.Text })
            : terminal.Refuse($"--format is '{format}'. Use text or github.");

    [Command(Description = "Carry edits made in .yarnrc.yml into catalogs.yml")]
    [Examples("catalogs pull", "catalogs pull --check")]
    public int Pull([Option(Description = CheckHelp)] bool check, Common common) =>
        Run(common, new() { Operation = "pull", Check = check });

    [Command(Description = "Create catalogs.yml from Yarn's, pnpm's or Bun's catalogs")]
    [Examples("catalogs init")]
    public int Init([Option(Description = CheckHelp)] bool check, Common common) =>
        Run(common, new() { Operation = "init", Check = check });

    [Command(Description = "Move literals into a group and write references")]
    [Examples("catalogs migrate", "catalogs migrate react react-dom --catalog=stable")]
    public int Migrate(
        [Option(Description = "Also move packages that only one workspace uses")] bool all,
        [Option(Description = CheckHelp)] bool check,
        Common common,
        [Option(Description = "The group to move them to")] string catalog = "root",
        [Argument(Description = "Names or globs")] string[]? packages = null) =>
        Run(common, new() { Operation = "migrate", All = all, Check = check, Group = catalog, Packages = [.. packages ?? []] });

    [Command(Description = "Replace references with their ranges")]
    [Examples("catalogs inline", "catalogs inline react")]
    public int Inline(Common common, [Argument(Description = "Names or globs")] string[]? packages = null) =>
        Run(common, new() { Operation = "inline", Packages = [.. packages ?? []] });

    [Command(Description = "Show the groups, their entries and their uses")]
    [Examples("catalogs list", "catalogs list stable")]
    public int List(Common common, [Argument(Description = "Only this group and its children")] string? group = null) =>
        Run(common, new() { Operation = "list", Group = group });

    [Command(Description = "Show where a package is defined and who uses it")]
    [Examples("catalogs why react")]
    public int Why(Common common, [Argument(Description = "The package's name")] string package) =>
        Run(common, new() { Operation = "why", Packages = [package] });

    [Command(Description = "Remove the entries that nothing uses")]
    [Examples("catalogs prune", "catalogs prune --check")]
    public int Prune([Option(Description = CheckHelp)] bool check, Common common) =>
        Run(common, new() { Operation = "prune", Check = check });

    private int Run(Common common, Request request)
    {
        request.Cwd = common.Cwd.Length > 0 ? common.Cwd : ".";
        request.Format = common.Json ? Format.Json : request.Format;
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
