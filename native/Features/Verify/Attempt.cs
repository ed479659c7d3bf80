using Catalogs.Model.Versions;

namespace Catalogs.Features.Verify;

/// <summary>A place at which a run can fail: the install, a command, or a script in one workspace.</summary>
/// <param name="Step">Its index, or <see cref="Install"/>.</param>
/// <param name="Workspace">The path of the workspace, for a script.</param>
internal sealed record Check(int Step, string? Workspace = null)
{
    public const int Install = -1;
}

/// <param name="Output">Its last part.</param>
/// <param name="Log">The file with all of it. Null if nothing ran.</param>
internal sealed record Failure(Check Check, string Output, string? Log = null)
{
    private const int LinesInTerminal = 15;
    private const int LongestLine = 200;

    /// <summary>The seconds after which it was stopped, if it was.</summary>
    public int? StoppedAfter { get; init; }

    public List<string> LastLines => Last(LinesInTerminal);

    /// <summary>Without the frames of Node's own code, which would push the error out.</summary>
    public List<string> Last(int count) =>
        [
            .. Output
                .ReplaceLineEndings("\n")
                .Split('\n')
                .Where(line =>
                    !string.IsNullOrWhiteSpace(line) && !line.Contains("node:internal/", StringComparison.Ordinal)
                )
                .TakeLast(count)
                .Select(line => line.Replace("\t", "  ").TrimEnd())
                .Select(line => line.Length > LongestLine ? $"{line[..LongestLine]}…" : line),
        ];
}

/// <summary>A set that fails at a level, and at those above it.</summary>
internal sealed record Blame(int Set, Bump Level, Failure Failure);

internal enum Purpose
{
    /// <summary>All the steps, on what would be kept.</summary>
    Whole,
    Baseline,
    Bisect,
    FallBack,
    Repeat,
}

/// <summary>One run.</summary>
/// <param name="Levels">For each set, the largest step that it takes. With none, it stays.</param>
internal sealed record Attempt(Purpose Purpose, IReadOnlyList<Bump> Levels)
{
    /// <summary>What to run, after the steps before it. Null for everything.</summary>
    public Check? Check { get; init; }

    /// <summary>Whether the check's step runs in the workspaces before its own too.</summary>
    public bool IsWide { get; init; }

    /// <summary>The sets that it is about.</summary>
    public IReadOnlyList<int> Subject { get; init; } = [];

    public IReadOnlyList<Blame> Blames { get; init; } = [];

    /// <summary>How many more runs there can be, if no other failure turns up. Null for a whole run.</summary>
    public int? MostLeft { get; init; }
}

/// <summary>What the search asks of the project.</summary>
internal interface IRunner
{
    /// <summary>Null if it passes.</summary>
    Failure? Run(Attempt attempt);

    /// <summary>The highest level under a given one at which a set has a version to take, or none.</summary>
    Bump Below(int set, Bump level);

    /// <summary>Whether a set changes anything that a check works with.</summary>
    bool Reaches(int set, Check check);

    bool IsNamedIn(int set, Failure failure);
}
