using System.Diagnostics.CodeAnalysis;
using Catalogs.Files;
using Catalogs.Operations;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Output.Views;
using Catalogs.Project;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Commands;

internal enum Role
{
    /// <summary>A <c>catalogs</c> command, whose JSON ends in a summary.</summary>
    Whole,

    /// <summary>A step of one of Yarn's commands.</summary>
    Step,

    /// <summary>A step that leaves the files' own warnings to the install that follows it.</summary>
    StepBeforeInstall,
}

/// <summary>
/// Offers one operation to the hosts. One with a method that has Cocona's <c>[Command]</c> is also on the command line.
/// </summary>
[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)]
internal abstract class Command
{
    /// <summary>The <c>operation</c> of its requests.</summary>
    public abstract string Name { get; }
    public abstract Type RequestType { get; }
    public virtual Type ResponseType => typeof(Response);

    /// <summary>Its class, for Cocona. The attribute keeps the methods' metadata in the native binary.</summary>
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)]
    public Type Class => GetType();

    public abstract Response Run(Session session, Invocation invocation, object request);
}

/// <summary>The steps of every request: load, decide, commit, render.</summary>
internal abstract class Command<TProject, TRequest, TResult> : Command
    where TProject : class
    where TRequest : class
    where TResult : Result
{
    public sealed override Type RequestType => typeof(TRequest);

    protected virtual Role Role => Role.Whole;

    public sealed override Response Run(Session session, Invocation invocation, object request)
    {
        var rendering = new Rendering(invocation.Format, invocation.Colour);
        try
        {
            return Run(session, invocation, (TRequest)request, rendering);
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

    /// <summary>
    /// The catalogs, if this request needs an rc that is up to date and <c>sync: auto</c> may see to it.
    /// </summary>
    protected virtual CatalogStore? StoreToSync(TProject project, TRequest request) => null;

    protected abstract Outcome<TResult> Decide(TProject project, TRequest request);

    protected virtual void Render(TResult result, Report report) => report.Add(result.Problems);

    /// <summary>The response with this command's own fields. The common ones are filled in afterwards.</summary>
    protected virtual Response Respond(TResult result, Rendering rendering) => new();

    private Response Run(Session session, Invocation invocation, TRequest request, Rendering rendering)
    {
        var folder = session.Open(invocation, toWrite: Writes(request) && !invocation.Check);
        if (folder.IsRefused)
            return Refuse(folder.Refusal.Problems, rendering);
        if (invocation.Format == Format.Github)
            rendering = rendering with { AnnotationRoot = folder.Value.PathInRepository() };

        var loaded = Load(folder.Value, invocation, request);
        var store = loaded.Project is null || invocation.Check ? null : StoreToSync(loaded.Project, request);
        var applied = store is null ? null : AutoSync.Run(session, folder.Value, store);
        if (applied is null)
            return Run(session, invocation, request, loaded, rendering, []);

        var report = new Report();
        ApplyView.RenderApplied(applied, report);
        var response = Run(
            session,
            invocation,
            request,
            Load(folder.Value, invocation, request),
            rendering,
            applied.Edits
        );
        return response with { Synced = new Synced(rendering.Of(report), applied.Staging!) };
    }

    private Loaded Load(ProjectFolder folder, Invocation invocation, TRequest request)
    {
        var loader = new ProjectLoader(folder, invocation.WorkspacePaths);
        return new Loaded(loader, Load(loader, request));
    }

    /// <param name="written">The edits that this request has made already.</param>
    private Response Run(
        Session session,
        Invocation invocation,
        TRequest request,
        Loaded loaded,
        Rendering rendering,
        IReadOnlyList<FileEdit> written
    )
    {
        var (loader, project) = loaded;
        if (project is null)
            return Refuse(loader.Problems, rendering) with { NeedsWorkspacePaths = loader.NeedsWorkspacePaths };

        var loadProblems = Role == Role.StepBeforeInstall ? [] : loader.Problems;
        var decision = Decide(project, request);
        if (decision.IsRefused)
            return Refuse([.. loadProblems, .. decision.Refusal.Problems], rendering);

        var result = decision.Value;
        var writes = Writes(request) && !invocation.Check;
        if (writes && invocation.Defer && result.Staging is not null)
            session.Defer(loader.Folder, result.Edits);
        else if (writes)
            session.Write(loader.Folder, result.Edits);

        var report = new Report(invocation.Check);
        report.Add(loadProblems);
        Render(result, report);
        return Finish(Respond(result, rendering), report, [.. written, .. result.Edits], rendering) with
        {
            Pending = session.HasPending,
            NeedsWorkspacePaths = loader.NeedsWorkspacePaths,
            Staging = result.Staging,
        };
    }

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

    private sealed record Loaded(ProjectLoader Loader, TProject? Project);
}
