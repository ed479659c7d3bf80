using Catalogs.Messages;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Sessions;

/// <summary>The flags of every command. Each property is a flag or an argument, which Cocona fills in.</summary>
internal abstract class CommandOptions : ICommandParameterSet
{
    [Option(Description = "Print NDJSON records")]
    public bool Json { get; init; }

    [Option(Description = "Run in this folder"), HasDefaultValue]
    public string? Cwd { get; init; }

    /// <summary>What is wrong with these flags, whatever the project.</summary>
    public virtual Diagnostic? Misuse() => null;

    /// <summary>The invocation with what these flags say.</summary>
    public virtual Invocation Over(Invocation invocation) =>
        invocation with
        {
            Cwd = string.IsNullOrEmpty(Cwd) ? invocation.Cwd : Cwd,
            Json = Json,
        };

    /// <summary>Null if a flag has one of its values, or none.</summary>
    protected static Diagnostic? OneOf(string flag, string? value, params string[] values) =>
        value is null || values.Contains(value)
            ? null
            : CommandProblems.Usage($"{flag} is '{value}'. Use {string.Join(", ", values[..^1])} or {values[^1]}.");
}

/// <summary>Of a command that can say what it would do.</summary>
internal abstract class CheckableOptions : CommandOptions
{
    [Option(Description = "Write nothing; exit 1 if there is work to do")]
    public bool Check { get; init; }

    public override Invocation Over(Invocation invocation) => base.Over(invocation) with { Check = Check };
}

/// <summary>Of a command that installs. The standalone command takes the flag too, so one line serves both.</summary>
internal abstract class InstallingOptions : CheckableOptions
{
    [Option(Description = "As for 'yarn install': update-lockfile or skip-build"), HasDefaultValue]
    public string? Mode { get; init; }

    public override Diagnostic? Misuse() =>
        Mode is null or "update-lockfile" or "skip-build"
            ? null
            : CommandProblems.Usage($"There is no mode '{Mode}'. Use update-lockfile or skip-build.");
}
