using Catalogs.Editing;
using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Project.Notes;
using Catalogs.Safety;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <summary>What a request is to its user.</summary>
internal enum Role
{
    /// <summary>A <c>catalogs</c> command, whose JSON ends in a summary.</summary>
    Command,

    /// <summary>A step of one of Yarn's commands.</summary>
    Step,

    /// <summary>A step that leaves the files' own warnings to the install that follows it.</summary>
    StepBeforeInstall,
}

/// <summary>One request on one project, and the steps that a command calls: lock, sync, load, save and show.</summary>
internal sealed class Session(ProjectFolder folder, IWriter writer, Invocation invocation, IYarn? yarn, Role role)
{
    private readonly AutoSync sync = new(folder, writer);
    private readonly List<Diagnostic> notices = [];
    private Applied? applied;
    private Gate? gate;
    private Lazy<LoadedProject?>? unedited;
    private List<Relock> relocks = [];
    private IReadOnlyList<Diagnostic> loadProblems = [];

    /// <summary>It has read the project under the lock, so the gate need not read it again.</summary>
    private ProjectLoader? loaderForEditing;

    /// <summary>With what <c>sync: auto</c> has applied, also while that is not written yet.</summary>
    public ProjectFolder Folder =>
        applied is null ? folder : folder with { Files = new EditedFiles(folder, applied.Edits) };

    /// <summary>Null in the standalone command.</summary>
    public IYarn? Yarn => yarn;

    public IYarn RequiredYarn =>
        yarn ?? throw new FileException(FileProblems.BadRequest("It asks questions, so it needs \"answers\": true"));

    public bool IsCheck => invocation.Check;

    /// <summary>Whether saving will have Yarn resolve the edits.</summary>
    public bool Resolves => yarn is not null && !IsCheck;

    /// <summary>Whether a command was killed while it had edits on trial.</summary>
    public bool HasAbandonedEdits => new TemporaryEdits(folder, writer).AreAbandoned();

    private Rendering Rendering =>
        new(invocation.Format, invocation.Colour, invocation.Format == Format.Github ? folder.PathInRepository() : "");

    /// <summary>Finds the project and runs a command on it. A refusal or a failure becomes a response too.</summary>
    public static Response Run(
        IFiles files,
        IWriter writer,
        Invocation invocation,
        IYarn? yarn,
        Role role,
        Func<Session, Outcome<Response>> command
    )
    {
        var rendering = new Rendering(invocation.Format, invocation.Colour);
        try
        {
            var noted = invocation.ListsFiles ? new NotedFiles(files) : null;
            if (ProjectFolder.Find(noted ?? files, invocation.Cwd, invocation.RcFilename) is not { } folder)
                return Fail(FileProblems.NoProject(invocation.Cwd, files.HasFolder(Machine.FullPath(invocation.Cwd))));
            var session = new Session(folder, writer, invocation, yarn, role);
            var outcome = session.Guarding(command);
            return (outcome.IsRefused ? session.Refuse(outcome.Refusal) : outcome.Value) with { Files = noted?.Noted };
        }
        catch (Exception error)
        {
            return Fail(FileException.ProblemOf(error));
        }

        Response Fail(Diagnostic problem)
        {
            var report = new Report();
            report.Add(problem);
            return Respond(report, [], role, rendering) with { IsRefused = true };
        }
    }

    /// <summary>
    /// Keeps other commands from editing until the engine exits, and puts back what a killed one had on trial. Call it
    /// before loading.
    /// </summary>
    public void Lock()
    {
        if (IsCheck)
            return;
        writer.Lock(folder);
        if (HasAbandonedEdits && new TemporaryEdits(folder, writer).PutBack() is [_, ..] names)
            notices.Add(WorkbenchProblems.PutBack(names));
    }

    /// <param name="load">Gives null when the loader's problems stand in the way.</param>
    public Outcome<T> Load<T>(Func<ProjectLoader, T?> load)
        where T : class
    {
        var loader = LoaderOf(Folder);
        var loaded = load(loader);
        loadProblems = loaded is null || role == Role.StepBeforeInstall ? [] : loader.Problems;
        return loaded is null ? new Refusal(loader.Problems) : loaded;
    }

    /// <summary>
    /// Locks, syncs and loads, and refuses an rc that is out of date: an edit of the catalogs applies them, which would
    /// undo whatever somebody has changed in the rc.
    /// </summary>
    /// <inheritdoc cref="Sync(bool)"/>
    /// <param name="atOnce">Whether what it syncs is written at once, and not with the command's own edits.</param>
    public Outcome<LoadedProject> LoadForEditing(
        Func<ProjectLoader, LoadedProject?> load,
        bool mayPin = false,
        bool atOnce = false
    )
    {
        Lock();
        return Sync(mayPin, atOnce).Refusal ?? LoadUpToDate(loader => load(loaderForEditing = loader));
    }

    /// <summary>Refuses an rc that is out of date.</summary>
    public Outcome<LoadedProject> LoadUpToDate(Func<ProjectLoader, LoadedProject?> load)
    {
        var project = Load(load);
        return project.Value is { Store.IsUpToDate: false } stale ? stale.Store.OutOfDate() : project;
    }

    /// <summary>
    /// Under <c>sync: auto</c>, applies an edited catalogs.yml for the steps that follow. The rc is written with the
    /// command's own edits, so that a command that fails has changed nothing.
    /// </summary>
    /// <param name="mayPin">Whether an install follows, for which the imports that lack a pin get one.</param>
    /// <returns>The catalogs afterwards.</returns>
    public Outcome<CatalogStore> Sync(bool mayPin = false) => Sync(mayPin, atOnce: false);

    /// <summary>The same for a step after which Yarn goes on alone: it pins, and writes at once.</summary>
    public Outcome<CatalogStore> SyncAtOnce() => Sync(mayPin: true, atOnce: true);

    /// <summary>Null if the user agrees to go ahead in spite of some conflicts, or there are none.</summary>
    public Refusal? Confirm(string question, IReadOnlyList<Diagnostic> conflicts)
    {
        if (conflicts.Count == 0)
            return null;
        if (!Resolves || !invocation.CanAsk)
            return new Refusal([.. conflicts, EditProblems.NeedsForce()]);
        var context = conflicts.Select(conflict => conflict with { Severity = Severity.Warning }).ToList();
        return yarn!.Confirm(question, byDefault: false, context) == true ? null : new(EditProblems.NothingChanged());
    }

    /// <summary>What the gate would say to a result. Null if it has nothing to judge.</summary>
    public Gate? Judge(Result result)
    {
        unedited ??= new(() =>
        {
            var loader = loaderForEditing ?? LoaderOf(Folder);
            loader.AllowsUnpinned = true;
            return loader.WithLockfile(loader.ReadableProject());
        });
        if (gate?.Judges(result) != true)
            gate = Gate.For(result, unedited, Folder, LoaderOf, yarn);
        return gate;
    }

    /// <summary>
    /// Plans again without the packages that the gate objects to, until it objects to none that can be left out.
    /// </summary>
    /// <param name="plan">Takes the packages to leave out, each with the reason.</param>
    public Outcome<T> LeavingOutHarm<T>(
        Func<IReadOnlyDictionary<string, string>, Outcome<T>> plan,
        IReadOnlyDictionary<string, string>? already = null
    )
        where T : Result
    {
        var leftOut = already?.ToDictionary() ?? [];
        while (true)
        {
            var planned = plan(leftOut);
            var causes = planned.IsRefused ? [] : Judge(planned.Value)?.Causes ?? [];
            if (!leftOut.Grow(causes))
                return planned;
        }
    }

    /// <summary>
    /// Takes a result through the gate, has Yarn resolve its edits if there is a Yarn, and writes them. A check stops
    /// at the gate.
    /// </summary>
    public Outcome<T> Save<T>(Outcome<T> decided)
        where T : Result
    {
        if (decided.IsRefused)
            return decided;
        if (Judge(decided.Value)?.Refusal is { } foreseen)
            return foreseen;

        relocks = gate?.Relocks ?? [];
        if (IsCheck)
            return decided;

        var result = gate is null ? decided.Value : decided.Value with { Locks = gate.Locks };
        var resolved = yarn is null ? result : Resolving.InYarn(result, yarn);
        if (resolved.IsRefused)
            return resolved;
        if (resolved.Value.Resolved is { } lockfile && gate?.RefusalFor(lockfile) is { } found)
            return found;

        var edits = resolved.Value.Edits;
        writer.Write(folder, applied is { IsWritten: false } ? applied.Beneath(edits) : edits);
        applied = applied is null ? null : applied with { IsWritten = true };
        return resolved;
    }

    /// <inheritdoc cref="Workbench.Use"/>
    public Outcome<T> OnWorkbench<T>(string? mode, Func<Workbench, Outcome<T>> work)
        where T : notnull
    {
        // What was synced stays even if nothing passes, so the lockfile has to go with it.
        if (applied is { IsWritten: true })
        {
            var synced = Resolving.StateOf(new Result(), null, folder.Read(Lockfile.FileName), RequiredYarn);
            writer.Write(folder, Workbench.Require(synced).Edits);
        }
        var lockfile = folder.Read(Lockfile.FileName);
        return new Workbench(folder, writer, RequiredYarn, StateOf, mode).Use(work, Warn);

        Outcome<State> StateOf(Result result) =>
            Judge(result)?.Refusal ?? Resolving.StateOf(result, gate, lockfile, RequiredYarn);
    }

    /// <summary>Says something however the command ends.</summary>
    public void Warn(Diagnostic notice) => notices.Add(notice);

    /// <summary>Leaves notes in the user's cache, for the language server.</summary>
    public void Leave(NoteFile? notes)
    {
        if (notes is not null)
            writer.Leave(notes);
    }

    /// <param name="view">By default, the result's problems alone are shown.</param>
    public Outcome<Response> Show<T>(Outcome<T> decided, Action<T, Report>? view = null, object? data = null)
        where T : Result
    {
        if (decided.IsRefused)
            return decided.Refusal;
        var result = decided.Value;
        var report = new Report(IsCheck) { HasRecords = Rendering.Format == Format.Json };
        report.Add([.. Notices(), .. loadProblems]);
        report.AddRelocks(relocks);
        if (view is null)
            report.Add(result.Problems);
        else
            view(result, report);

        var written = applied is { IsWritten: true } ? applied : null;
        return Respond(report, [.. written?.Edits ?? [], .. result.Edits], role, Rendering) with
        {
            NeedsInstall = result.Staging is not null && yarn is null && !IsCheck,
            Applied = applied?.Staging,
            AppliedLines = written?.Describe(Rendering),
            Data = data,
        };
    }

    /// <summary>Saves a result, and shows it.</summary>
    public Outcome<Response> Commit<T>(Outcome<T> decided, Action<T, Report>? view = null)
        where T : Result => Show(Save(decided), view);

    private static Response Respond(Report report, IReadOnlyList<FileEdit> edits, Role role, Rendering rendering)
    {
        if (role == Role.Command)
            report.Summarise(edits);
        return new Response(report.Failed ? 1 : 0, rendering.Of(report))
        {
            Footer = report.HasFooter && rendering.Format == Format.Text,
        };
    }

    private Outcome<Response> Guarding(Func<Session, Outcome<Response>> command)
    {
        try
        {
            return command(this);
        }
        catch (FileException error) when (notices.Count > 0)
        {
            return error.Problem;
        }
    }

    /// <summary>A command that takes no lock reads the files as they are, and says what they are.</summary>
    private List<Diagnostic> Notices() =>
        role == Role.Command && HasAbandonedEdits ? [.. notices, WorkbenchProblems.Abandoned()] : notices;

    private Response Refuse(Refusal refusal)
    {
        var report = new Report();
        report.Add([.. notices, .. loadProblems, .. refusal.Problems]);
        var written = applied is { IsWritten: true } ? applied : null;
        return Respond(report, [], role, Rendering) with
        {
            IsRefused = true,
            Applied = written?.Staging,
            AppliedLines = written?.Describe(Rendering),
        };
    }

    private Outcome<CatalogStore> Sync(bool mayPin, bool atOnce)
    {
        var store = Load(loader => loader.Catalogs());
        if (IsCheck)
            return store;

        if (!store.IsRefused)
            applied = atOnce ? sync.Write(store.Value) : sync.Plan(store.Value);
        else if (mayPin && AutoSync.LacksOnlyPins(folder, store.Refusal.Problems))
        {
            var pinned = sync.Pin(LoaderOf(Folder), yarn, atOnce);
            if (pinned.IsRefused)
                return pinned.Refusal;
            applied = pinned.Value;
        }
        if (applied is null)
            return store;

        yarn?.Assume(applied.Staging);
        return Load(loader => loader.Catalogs());
    }

    public ProjectLoader LoaderOf(ProjectFolder project) =>
        new(project)
        {
            AskWorkspacePaths = yarn is null ? null : () => [.. yarn.Manifests().Workspaces.Select(each => each.Path)],
            FindEdited = sync.WhichWasEdited,
            AskPluginUses = yarn is null ? null : yarn.PluginUses,
            Matcher = yarn is null ? null : (pattern, names) => yarn.Match(new MatchQuestion(pattern, names)),
        };
}
