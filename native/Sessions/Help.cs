namespace Catalogs.Sessions;

/// <summary>The headings of <c>yarn catalogs</c>, in its order.</summary>
internal enum Topic
{
    AdoptOrLeave,
    LookAround,
    Reorganise,
    CheckAndTidy,
    Upgrade,
    Share,
    KeepTheRcUpToDate,
}

internal enum Availability
{
    Everywhere,
    UnderYarn,
    Standalone,
}

/// <summary>What Yarn does with a command's edits and its output.</summary>
internal enum Ending
{
    RefreshLockfile,

    /// <summary>The install's report goes to stderr if a program reads the output.</summary>
    Install,

    /// <summary>Scripts read the output, so problems go to stderr.</summary>
    Print,
}

/// <param name="Summary">One line, with no full stop.</param>
/// <param name="Details">A short paragraph, with code in backticks.</param>
/// <param name="Examples">What each does, and the words after <c>catalogs</c>.</param>
internal sealed record Help(
    string Name,
    Topic Topic,
    string Summary,
    string Details,
    params (string Title, string Words)[] Examples
)
{
    public Availability Availability { get; init; }
    public Ending Ending { get; init; }
}
