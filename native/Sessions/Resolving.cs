using Catalogs.Editing;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

internal static class Resolving
{
    /// <summary>Has Yarn resolve and fetch a result's edits, and holds it to the versions that were planned.</summary>
    public static Outcome<T> InYarn<T>(T result, IYarn yarn)
        where T : Result
    {
        if (result.Staging is null)
            return result;
        var planned = new PlannedInstall(result.Staging, result.Locks, result.BeforeInstall, result.AtInstall);
        var resolved = new LockedRanges(yarn.Resolve(planned));
        return StraysOf(result.Locks, resolved) is { } strays ? strays : result with { Resolved = resolved };
    }

    /// <summary>The same, with the lockfile as one more edit, so that Yarn has nothing to save.</summary>
    /// <param name="gate">Null if the result edits nothing.</param>
    public static Outcome<State> StateOf(Result result, Gate? gate, SourceFile lockfile, IYarn yarn)
    {
        var locks = gate?.Locks ?? result.Locks;
        var answer = yarn.Lockfile(new LockfileQuestion(result.Staging ?? new Staging([], []), locks));
        if (answer is not { Text: { } text, Locked: { } locked })
            return answer.IsOutage ? WorkbenchProblems.Outage(answer.Failure!) : new State([], answer.Failure);
        var resolved = new LockedRanges(locked);
        return (StraysOf(locks, resolved) ?? gate?.RefusalFor(resolved)) is { } refusal
            ? refusal
            : new State([.. result.Edits, new FileEdit(lockfile, lockfile.WithText(text))]);
    }

    private static Refusal? StraysOf(IReadOnlyList<LockedVersion> locks, LockedRanges resolved)
    {
        var strays = locks.Select(StrayOf).OfType<Diagnostic>().ToList();
        return strays.Count > 0 ? new Refusal(strays) : null;

        // A range that the lockfile lacks is one that nothing needed after all.
        Diagnostic? StrayOf(LockedVersion wanted) =>
            resolved.VersionOf(wanted.Package, wanted.Range) is { } version
            && version != VersionNumber.Parse(wanted.Version)
                ? EditProblems.NotAsPlanned(wanted.Package, wanted.Range, wanted.Version, version.Text)
                : null;
    }
}
