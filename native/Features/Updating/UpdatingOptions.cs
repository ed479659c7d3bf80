using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Updating;

/// <summary>The flags that <c>upgrade</c> and <c>audit --fix</c> share.</summary>
internal abstract class UpdatingOptions : InstallingOptions
{
    /// <summary>Empty where the flag stands alone.</summary>
    [
        Option(
            ValueName = "[command]",
            Description = "Keep only what passes this command, the steps of 'verify', or 'yarn test'"
        ),
        HasDefaultValue
    ]
    public string? Verify { get; init; }

    [Option(Description = "Commit to branches, and leave the files as they are")]
    public bool Branches { get; init; }

    [Option(Description = "text, or markdown for a pull request"), HasDefaultValue]
    public string? Format { get; init; }

    [Argument(Description = "Names or globs, or with ! those to leave out"), HasDefaultValue]
    public string[] Packages { get; init; } = [];

    public bool IsMarkdown() => Format == "markdown" && !Json;

    public override Diagnostic? Misuse() =>
        OneOf("--format", Format, "text", "markdown")
        ?? (Conflict() is { } text ? CommandProblems.Usage(text) : base.Misuse());

    private string? Conflict() =>
        this switch
        {
            { Verify: not null, Check: true } =>
                "--verify installs what it tries, and --check writes nothing. Drop one.",
            { Verify: not null, Mode: "update-lockfile" } => "--verify needs the packages installed. Drop --mode.",
            { Verify: { } command } when VerifyStep.HasSeveralLines(command) =>
                "Yarn's shell starts no command at a new line. Join the lines of --verify with && on one line.",
            { Verify: "" } when Array.Find(Packages, each => each.Contains(' ')) is { } command =>
                $"'{command}' is no package. A command follows an equals sign, "
                    + $"as in {Shell.Flags($"--verify={command}")}.",
            { Branches: true, Check: true } => "--branches makes commits, and --check writes nothing. Drop one.",
            { Branches: true, Format: "markdown" } =>
                "With --branches each commit has that text as its message, and so does --json. Drop --format.",
            _ => null,
        };
}
