namespace Catalogs.Yarn;

internal sealed record LockfileQuestion(Staging Staging, IReadOnlyList<LockedVersion> Locks);

/// <param name="Text">Left out after a failure.</param>
/// <param name="Failure">Why a package cannot be resolved or fetched.</param>
/// <param name="IsOutage">Whether that is the fault of the network or of a server, and not of the package.</param>
internal sealed record LockfileAnswer(
    string? Text = null,
    LockedAnswer? Locked = null,
    string? Failure = null,
    bool IsOutage = false
);

/// <summary>What an install writes, and some projects commit, by paths from the project's root.</summary>
internal sealed record InstallPathsAnswer(IReadOnlyList<string> Paths);
