using Catalogs.Editing;
using Catalogs.Files;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <summary>All the edits of a result, with that of the lockfile; or why a package of it cannot be fetched.</summary>
internal sealed record State(IReadOnlyList<FileEdit> Edits, string? Failure = null);

/// <summary>
/// Lets a command try one state of the project after another, in place. Between two of them the files are as they
/// were and the project is locked; while one is on disk, it is not.
/// </summary>
/// <param name="stateOf">Takes a result through the gate and through Yarn.</param>
/// <param name="mode">Of its installs.</param>
internal sealed class Workbench(
    ProjectFolder folder,
    IWriter writer,
    IYarn yarn,
    Func<Result, Outcome<State>> stateOf,
    string? mode
)
{
    /// <summary>In seconds, for what has no other limit.</summary>
    public const int Patience = 60 * 60;

    private const string Logs = $"{LastUpToDate.Folder}/logs";

    private readonly TemporaryEdits temporary = new(folder, writer);
    private IDisposable? ownership;
    private bool isOnDisk;
    private bool isInstallStale;

    public static string LogNamed(string name) => $"{Logs}/{name}.log";

    public State StateOf(Result result) => Require(stateOf(result));

    /// <summary>A refusal in the middle of the work ends it.</summary>
    public static T Require<T>(Outcome<T> outcome)
        where T : notnull =>
        outcome.IsRefused
            ? throw new FileException(outcome.Refusal.Problems.First(each => each.IsError))
            : outcome.Value;

    public void Put(State state)
    {
        ownership ??= temporary.Own() ?? throw new FileException(WorkbenchProblems.InUse());
        temporary.Write(state.Edits);
        isOnDisk = true;
        writer.Unlock();
    }

    public void PutBack()
    {
        if (!isOnDisk)
            return;
        isOnDisk = false;
        writer.Lock(folder);
        temporary.PutBack();
    }

    /// <summary>Makes the state that is on disk the project's own.</summary>
    public void Keep()
    {
        writer.Lock(folder);
        temporary.Keep();
        (isOnDisk, isInstallStale) = (false, false);
    }

    public RunAnswer Install(string log, bool skipsBuilds = false)
    {
        isInstallStale = true;
        return Run(Installing(log, skipsBuilds));
    }

    /// <exception cref="FileException">The user has pressed Ctrl-C.</exception>
    public RunAnswer Run(RunQuestion question)
    {
        var answer = yarn.Run(question);
        return answer.IsInterrupted ? throw new FileException(WorkbenchProblems.Interrupted()) : answer;
    }

    /// <summary>
    /// Does some work, however that ends, and then puts back the files and the install unless it has kept a state.
    /// </summary>
    /// <param name="warn">Takes what could not be put back.</param>
    public Outcome<T> Use<T>(Func<Workbench, Outcome<T>> work, Action<Diagnostic> warn)
        where T : notnull
    {
        try
        {
            return work(this);
        }
        finally
        {
            try
            {
                PutBack();
                writer.Unlock();
                if (isInstallStale && !folder.Has(TemporaryEdits.NoteName))
                    InstallAgain(warn);
            }
            finally
            {
                ownership?.Dispose();
            }
        }
    }

    private void InstallAgain(Action<Diagnostic> warn)
    {
        var log = LogNamed("as-it-was");
        yarn.Tell("Installing the project as it was");
        if (!yarn.Run(Installing(log, skipsBuilds: false)).Passed)
            warn(WorkbenchProblems.NotInstalledAgain(log));
    }

    private RunQuestion Installing(string log, bool skipsBuilds)
    {
        string[] words = ["install", "--no-immutable", "--inline-builds"];
        return new RunQuestion(
            skipsBuilds || mode is not null ? [.. words, "--mode=skip-build"] : words,
            ".",
            "Installing",
            log,
            Patience
        );
    }
}
