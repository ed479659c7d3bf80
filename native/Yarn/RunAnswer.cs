namespace Catalogs.Yarn;

/// <summary>One of Yarn's commands, to run in a process of its own on the files as they are on disk.</summary>
/// <param name="Words">As typed after <c>yarn</c>. An install writes neither the lockfile nor a manifest.</param>
/// <param name="Folder">The path of a workspace.</param>
/// <param name="Activity">To show while it runs.</param>
/// <param name="Log">The file to add its output to. The first one of a command clears that file's folder.</param>
/// <param name="Timeout">In seconds.</param>
internal sealed record RunQuestion(
    IReadOnlyList<string> Words,
    string Folder,
    string Activity,
    string Log,
    int Timeout
);

/// <param name="Output">Its last part, without colours.</param>
internal sealed record RunAnswer(
    bool Passed,
    string Output = "",
    int Milliseconds = 0,
    bool IsTimedOut = false,
    bool IsInterrupted = false
);
