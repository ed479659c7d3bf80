using Catalogs.Messages;
using Catalogs.Operations.Init;
using Catalogs.Operations.Yarn;
using Catalogs.Output;
using Catalogs.Project;

namespace Catalogs.Operations;

/// <param name="IsPending">Whether edits wait for a <c>commit</c> request.</param>
internal sealed record Result(
    Report Report,
    Outcome Outcome,
    List<Line> Lines,
    bool IsPending = false,
    bool NeedsWorkspacePaths = false
);

/// <summary>
/// Runs the requests of one command: lock, operation, commit. The lock lasts until the session ends, so that Yarn can
/// resolve and save its manifests between a plan and its <c>commit</c> without another command slipping in.
/// </summary>
internal sealed class Session : IDisposable
{
    private ProjectLock? projectLock;
    private (ProjectFolder Project, Outcome Outcome)? pending;

    public Result Run(Request request)
    {
        var report = new Report();
        var (outcome, annotationRoot, needsPaths) = (Outcome.None, "", false);
        var operation = Find(request);
        try
        {
            if (request.Operation == "commit" && pending is var (planned, plan))
            {
                pending = null;
                Commit.Write(planned, projectLock!, plan.Edits);
            }
            else if (operation is null)
            {
                report.Add(FileProblems.BadRequest($"There is nothing to do for '{request.Operation}'"));
            }
            else if (ProjectFolder.Find(request.Cwd, request.RcFilename) is not { } project)
            {
                report.Add(FileProblems.NoProject(request.Cwd));
            }
            else
            {
                var invocation = new Invocation(request, project, report);
                annotationRoot = request.Format == Format.Github ? project.PathInRepository() : "";
                outcome = Run(operation, invocation);
                needsPaths = invocation.NeedsWorkspacePaths;
            }
        }
        catch (Exception error)
        {
            // What the operation reported as done has not happened.
            report = new Report();
            report.Add(
                error is FileException known ? known.Problem
                : FileException.IsCause(error) ? FileProblems.CannotRead("the project", error.Message)
                : FileProblems.Bug(error)
            );
        }

        if (operation is { IsCommand: true })
            report.Summarise(outcome.Edits);
        return new Result(
            report,
            outcome,
            report.Render(request.Format, request.Colour, annotationRoot),
            pending is not null,
            needsPaths
        );
    }

    public void Dispose() => projectLock?.Dispose();

    private Outcome Run(Operation operation, Invocation invocation)
    {
        var writes = operation.Writes && !invocation.Request.Check;
        if (writes)
            projectLock ??= ProjectLock.Take(invocation.Project);
        if (projectLock is null)
            GarbageCollection.Postpone(invocation.Project);

        pending = null;
        var outcome = operation.Run(invocation);
        if (writes && invocation.Request.Defer && outcome.Staging is not null)
            pending = (invocation.Project, outcome);
        else if (writes)
            Commit.Write(invocation.Project, projectLock!, outcome.Edits);
        return outcome;
    }

    /// <param name="IsCommand">Whether it is a <c>catalogs</c> command, whose JSON ends in a summary, rather than a step of one of Yarn's.</param>
    private sealed record Operation(Func<Invocation, Outcome> Run, bool Writes, bool IsCommand = true);

    private static Operation? Find(Request request) =>
        request.Operation switch
        {
            "apply" => new(Apply.Run, Writes: true),
            "validate" => new(Validate.Run, Writes: request.Fix),
            "pull" => new(Pull.Run, Writes: true),
            "init" => new(Initialise.Run, Writes: true),
            "migrate" => new(Migrate.Run, Writes: true),
            "inline" => new(Inline.Run, Writes: true),
            "prune" => new(Prune.Run, Writes: true),
            "list" => new(ListGroups.Run, Writes: false),
            "why" => new(Why.Run, Writes: false),
            "outdated-prepare" => new(Outdated.Prepare, Writes: false),
            "outdated" => new(Outdated.Run, Writes: false),
            "install" => new(Install.Run, Writes: false, IsCommand: false),
            "add-prepare" => new(Add.Prepare, Writes: true, IsCommand: false),
            "add" => new(Add.Run, Writes: true, IsCommand: false),
            "add-default" => new(Add.Default, Writes: false, IsCommand: false),
            "up-begin" => new(Up.Begin, Writes: true, IsCommand: false),
            "up-prepare" => new(Up.Prepare, Writes: false, IsCommand: false),
            "up" => new(Up.Run, Writes: true, IsCommand: false),
            _ => null,
        };
}
