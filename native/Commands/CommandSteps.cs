using Catalogs.Editing;
using Catalogs.Files;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

/// <summary>The steps of every request: load, see to the rc, decide, commit, render.</summary>
internal abstract class CommandSteps<TProject, TRequest, TResult> : Command
    where TProject : class
    where TRequest : class
    where TResult : Result
{
    public sealed override Type RequestType => typeof(TRequest);

    protected virtual Role Role => Role.Whole;

    public sealed override Response Run(Session session, Invocation invocation, object request, IYarn? yarn = null)
    {
        var rendering = new Rendering(invocation.Format, invocation.Colour);
        try
        {
            return Open(new Step(session, invocation, (TRequest)request, rendering, yarn));
        }
        catch (Exception error)
        {
            return Refuse([Response.ProblemOf(error)], rendering);
        }
    }

    protected Call Calling(TRequest request, Flags flags) => new(this, request, flags);

    /// <summary>Whether this request, or a later one of the same command, may edit the project.</summary>
    protected virtual bool Writes(TRequest request) => false;

    /// <summary>Null when the loader's problems stand in the way.</summary>
    protected abstract TProject? Load(ProjectLoader loader, TRequest request);

    /// <summary>The catalogs, if <c>sync: auto</c> may bring the rc up to date for this request.</summary>
    protected virtual CatalogStore? StoreToSync(TProject project, TRequest request) => null;

    /// <summary>
    /// Whether the request leads to an install, for which <c>sync: auto</c> pins the imports that lack a pin.
    /// </summary>
    protected virtual bool MayPin(TRequest request) => false;

    /// <summary>
    /// Whether the rc is then written at once, for a step after which Yarn goes on alone. Otherwise it is written with
    /// the command's own edits, so that a command that fails has changed nothing.
    /// </summary>
    protected virtual bool SyncsAtOnce => false;

    /// <summary>
    /// The catalogs, if this request is refused while the rc is out of date. An edit of the catalogs applies them,
    /// which would undo whatever somebody changed in the rc.
    /// </summary>
    protected virtual CatalogStore? StoreInStep(TProject project, TRequest request) => StoreToSync(project, request);

    /// <param name="writes">Whether the result's edits will be written.</param>
    protected abstract Outcome<TResult> Drive(TProject project, TRequest request, IYarn? yarn, bool writes);

    /// <summary>The catalogs as the result's edits leave them, if it has them.</summary>
    protected virtual CatalogStore? StoreAfter(TResult result) => null;

    /// <summary>The result with what can only be learnt once its edits are on disk.</summary>
    protected virtual TResult AfterWriting(TResult result, IYarn? yarn) => result;

    /// <summary>What to leave in the user's cache, for the language server.</summary>
    protected virtual NoteFile? Notes(ProjectFolder folder, TProject project, TRequest request, TResult result) => null;

    protected virtual void Render(TResult result, Report report) => report.Add(result.Problems);

    /// <summary>The response with this command's own fields. The common ones are filled in afterwards.</summary>
    protected virtual Response Respond(TResult result, Rendering rendering) => new();

    private Response Open(Step step)
    {
        var (session, invocation, request, _, _) = step;
        var opened = session.Open(invocation, toWrite: Writes(request) && !invocation.Check);
        if (opened.IsRefused)
            return Refuse(opened.Refusal.Problems, step.Rendering);
        var folder = opened.Value;
        if (invocation.Format == Format.Github)
            step = step with { Rendering = step.Rendering with { AnnotationRoot = folder.PathInRepository() } };

        var loaded = Load(folder, step);
        var lacksPins = loaded.Project is null && AutoPin.IsNeeded(folder, loaded.Loader.Problems);
        if (lacksPins && MayPin(request) && !invocation.Check && !invocation.Defer)
            return Pin(step, folder);
        var store = loaded.Project is null || invocation.Check ? null : StoreToSync(loaded.Project, request);
        var response = store is null ? Conclude(step, folder, loaded, null) : Sync(step, folder, loaded, store);
        return response with { Files = (folder.Files as NotedFiles)?.Noted };
    }

    private Response Sync(Step step, ProjectFolder folder, Loaded loaded, CatalogStore store)
    {
        // A caller that defers makes several requests, and the later ones read the rc.
        var isAtOnce = SyncsAtOnce || step.Invocation.Defer;
        var applied = isAtOnce ? AutoSync.Run(step.Session, folder, store) : AutoSync.Plan(folder, store);
        if (applied is null)
            return Conclude(step, folder, loaded, null);

        step.Yarn?.Assume(applied.Staging!);
        var after = isAtOnce ? folder : folder with { Files = new EditedFiles(folder, applied.Edits) };
        return Conclude(step, folder, Load(after, step), new Applied(applied, isAtOnce));
    }

    /// <summary>Null if the project does not pin by itself.</summary>
    private Response Pin(Step step, ProjectFolder folder)
    {
        // An install is not asked again with Yarn's list of workspaces, but it brings them along.
        var paths = step.Invocation.WorkspacePaths
            ?? (step.Request as YarnsMemory)?.Workspaces.Select(each => each.Path).ToList();
        var loader = new ProjectLoader(folder, paths) { PluginUses = step.Invocation.PluginUses };
        var planned = AutoPin.Plan(step.Session, loader, step.Yarn);
        if (planned.IsRefused)
            return Refuse(planned.Refusal.Problems, step.Rendering) with
            {
                NeedsWorkspacePaths = loader.NeedsWorkspacePaths,
            };

        var (pinned, applied) = planned.Value;
        if (SyncsAtOnce)
            step.Session.Write(folder, applied.Edits);
        step.Yarn?.Assume(applied.Staging!);
        var after = folder with { Files = new EditedFiles(folder, applied.Edits) };
        return Conclude(step, folder, Load(after, step), new Applied(applied, SyncsAtOnce) { Pinned = pinned });
    }

    private Loaded Load(ProjectFolder folder, Step step)
    {
        var loader = new ProjectLoader(folder, step.Invocation.WorkspacePaths)
        {
            PluginUses = step.Invocation.PluginUses,
            Matcher = step.Yarn is { } yarn ? (pattern, names) => yarn.Match(new(pattern, names)) : null,
        };
        return new Loaded(loader, Load(loader, step.Request));
    }

    private Response Conclude(Step step, ProjectFolder folder, Loaded loaded, Applied? applied)
    {
        var (session, invocation, request, rendering, _) = step;
        var (loader, project) = loaded;
        var writes = Writes(request) && !invocation.Check;
        var loadProblems = project is not null && Role == Role.StepBeforeInstall ? [] : loader.Problems;
        var decision = project is null ? new Refusal() : Decide(project, step, writes);
        if (decision.IsRefused)
        {
            return Refuse([.. loadProblems, .. decision.Refusal.Problems], rendering) with
            {
                NeedsWorkspacePaths = loader.NeedsWorkspacePaths,
                Synced = applied is { IsWritten: true } ? applied.Describe(rendering) : null,
            };
        }

        var result = decision.Value;
        var edits = applied is { IsWritten: false } ? applied.Beneath(result.Edits) : result.Edits;
        if (writes && invocation.Defer && result.Staging is not null)
            session.Defer(folder, edits);
        else if (writes)
        {
            session.Write(folder, edits, StoreAfter(result));
            result = AfterWriting(result, step.Yarn);
        }

        if (Notes(folder, project!, request, result) is { } notes)
            session.Leave(notes);

        var synced = applied is not null && (applied.IsWritten || writes) ? applied : null;
        var report = new Report(invocation.Check) { HasRecords = rendering.Format == Format.Json };
        report.Add(loadProblems);
        Render(result, report);
        return Finish(
            Respond(result, rendering),
            report,
            [.. synced?.Result.Edits ?? [], .. result.Edits],
            rendering
        ) with
        {
            Pending = session.HasPending,
            NeedsWorkspacePaths = loader.NeedsWorkspacePaths,
            Staging = result.Staging,
            Synced = synced?.Describe(rendering),
            Assume = applied?.Result.Staging,
        };
    }

    private Outcome<TResult> Decide(TProject project, Step step, bool writes) =>
        StoreInStep(project, step.Request) is { IsUpToDate: false } store
            ? store.OutOfDate()
            : Drive(project, step.Request, step.Yarn, writes);

    private Response Refuse(IEnumerable<Diagnostic> problems, Rendering rendering)
    {
        var report = new Report();
        report.Add(problems);
        return Finish(new Response(), report, [], rendering);
    }

    private Response Finish(Response response, Report report, IReadOnlyList<FileEdit> edits, Rendering rendering)
    {
        if (Role == Role.Whole)
            report.Summarise(edits);
        return response with
        {
            ExitCode = report.Failed ? 1 : 0,
            Lines = rendering.Of(report),
            Footer = report.HasFooter && rendering.Format == Format.Text,
        };
    }

    private sealed record Step(
        Session Session,
        Invocation Invocation,
        TRequest Request,
        Rendering Rendering,
        IYarn? Yarn
    );

    private sealed record Loaded(ProjectLoader Loader, TProject? Project);
}
