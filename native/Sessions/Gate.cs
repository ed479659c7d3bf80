using Catalogs.Editing;
using Catalogs.Files;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Safety;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <summary>
/// What every edit passes before it is written. Unless the user asked for that very thing, no installed version goes
/// down, no patch lands on another version, nothing that the policy holds moves, no family is split in the lockfile,
/// and the next install has no new error. It judges twice: by the files, and by what Yarn has then resolved.
/// </summary>
internal sealed class Gate
{
    private readonly LoadedProject before;
    private readonly LoadedProject after;
    private readonly Result result;

    private Gate(LoadedProject before, LoadedProject after, Result result, ProjectFolder folder, IYarn? yarn)
    {
        (this.before, this.after, this.result) = (before, after, result);
        var foreseen = Foresee(result.Locks);
        if (yarn is not null && result.Staging is not null)
        {
            var questions = Safety.Relocks.Questions(foreseen, result.Consent);
            var registries = new Registries().LookUp(yarn, questions);
            Relocks = Safety.Relocks.For(foreseen, result.Consent, registries, result.Locks);
        }
        Harms =
        [
            .. (Relocks.Count == 0 ? foreseen : Foresee(Locks)).Harms(),
            .. UnseenLiterals.Harms(before, after, folder),
        ];
        Errors = NewErrors.Between(before, after);
    }

    /// <summary>The versions that it locks besides the result's own, so that there is no harm.</summary>
    public List<Relock> Relocks { get; } = [];

    public List<LockedVersion> Locks => [.. result.Locks, .. Relocks.Select(each => each.Lock)];

    /// <summary>As far as the files show.</summary>
    public List<Harm> Harms { get; }

    public NewErrors Errors { get; }

    /// <summary>For a command that can leave packages out: each that stands in the way, and why.</summary>
    public IEnumerable<(string Package, string Cause)> Causes =>
        Errors.Causes.Concat(Harms.SelectMany(harm => harm.Packages, (harm, package) => (package, harm.Cause)));

    /// <summary>Null if the edit may go on.</summary>
    public Refusal? Refusal =>
        Errors.Any && !result.Consent.AllowsFindings
            ? EditProblems.WouldStopInstalls(Errors, Errors.Splits.Select(EditProblems.SplitsFamily))
            : RefusalFor(Harms);

    /// <summary>
    /// Null if there is nothing to compare: the result edits no catalogs and no ranges, or it is what mends a project
    /// that cannot be installed now, as <c>apply</c>, <c>pull</c> and <c>merge</c> do with the user's own edits.
    /// </summary>
    /// <param name="unedited">The project as it is, with its lockfile. Null if it cannot be read.</param>
    /// <param name="loaderOf">Gives a loader for the project's edited files.</param>
    /// <exception cref="FileException">The edits would leave a project that cannot be read.</exception>
    public static Gate? For(
        Result result,
        Lazy<LoadedProject?> unedited,
        ProjectFolder folder,
        Func<ProjectFolder, ProjectLoader> loaderOf,
        IYarn? yarn
    )
    {
        if (result.Staging is null && result.Edits.All(edit => edit.After.Name != folder.RcName))
            return null;
        var before = unedited.Value;
        if (before is null || (result.Staging is null && !before.Store.IsUpToDate))
            return null;
        // With no Yarn nothing is installed, and the ranges are all that such a project shows.
        if (yarn is null && !before.Locked.IsReadable)
            before = before with { Locked = new("") };

        var edited = loaderOf(folder with { Files = new EditedFiles(folder, result.Edits) });
        if (edited.ReadableProject() is not { } after)
            throw new FileException(edited.Problems.First(problem => problem.IsError));
        if (result.InMemory is { } workspaces)
            after = after with { Workspaces = result.Staging!.AppliedTo(workspaces) };
        return new Gate(before, after, result, folder, yarn);
    }

    /// <summary>Whether a result is its own, but for what it prints.</summary>
    public bool Judges(Result other) =>
        (result.Edits, result.Staging, result.Locks, result.Consent, result.InMemory).Equals(
            (other.Edits, other.Staging, other.Locks, other.Consent, other.InMemory)
        );

    /// <summary>Null if what Yarn has resolved does no harm either.</summary>
    public Refusal? RefusalFor(LockedRanges resolved)
    {
        var moved = resolved.All.Where(each =>
            before.Locked.Of(each.Package, each.Range) is { } old && old.Text != each.Version
        );
        var installation = new Installation(after, resolved.VersionOf);
        return RefusalFor(
            new BeforeAndAfter(before, installation, moved.Select(each => each.Package), result.Consent).Harms()
        );
    }

    private static Refusal? RefusalFor(List<Harm> harms) => harms.Count == 0 ? null : new(Harm.Describe(harms));

    /// <summary>Yarn keeps each line of the lockfile, but for those that it is told to lock.</summary>
    private BeforeAndAfter Foresee(IReadOnlyList<LockedVersion> locks)
    {
        var planned = new LockedRanges(
            new LockedAnswer([.. locks.Select(each => new LockedRange(each.Package, each.Range, each.Version))])
        );
        var installation = new Installation(after, (package, range) =>
            planned.VersionOf(package, range) ?? before.Locked.Of(package, range)
        );
        return new BeforeAndAfter(before, installation, locks.Select(each => each.Package), result.Consent);
    }
}
