using Catalogs.Messages;
using Catalogs.Output.Formats;
using Catalogs.Text;

namespace Catalogs.Commands;

/// <summary>What a command line asks for.</summary>
internal sealed record Call(Command Command, object Request, Flags Flags);

/// <summary>The flags that mean the same to every command.</summary>
/// <remarks>Each command declares them, because Cocona leaves a shared parameter set null beside an array.</remarks>
internal sealed record Flags(string Cwd, bool Json, bool Check = false)
{
    public const string CheckHelp = "Write nothing; exit 1 if there is work to do";
    public const string JsonHelp = "Print NDJSON records";
    public const string CwdHelp = "Run in this folder";
    public const string ModeHelp = "Taken as under Yarn; this command never installs";

    /// <summary>The format without <c>--json</c>.</summary>
    public Format Format { get; init; }

    /// <summary>A script can run the same line with Yarn and without it, since both take the same modes.</summary>
    public static Diagnostic? CheckMode(string? mode) =>
        mode is null or "update-lockfile" or "skip-build"
            ? null
            : CommandProblems.Usage($"There is no mode '{mode}'. Use update-lockfile or skip-build.");
}

/// <summary>Shown at the end of a command's help.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ExamplesAttribute(params string[] lines) : Attribute
{
    public string[] Lines { get; } = lines;
}
