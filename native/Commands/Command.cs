using System.Diagnostics.CodeAnalysis;
using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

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

    public abstract Response Run(Session session, Invocation invocation, object request, IYarn? yarn = null);
}

/// <summary>
/// A command that decides by itself. If its edits have to resolve, and there is a Yarn to ask, it asks that.
/// </summary>
internal abstract class Command<TProject, TRequest, TResult> : CommandSteps<TProject, TRequest, TResult>
    where TProject : class
    where TRequest : class
    where TResult : Result
{
    protected abstract Outcome<TResult> Decide(TProject project, TRequest request);

    protected sealed override Outcome<TResult> Drive(TProject project, TRequest request, IYarn? yarn, bool writes)
    {
        var decision = Decide(project, request);
        if (writes && decision.Value?.Staging is not null)
            yarn?.Resolve(decision.Value);
        return decision;
    }
}

/// <summary>A command that cannot do without Yarn's answers.</summary>
internal abstract class AskingCommand<TProject, TRequest, TResult> : CommandSteps<TProject, TRequest, TResult>
    where TProject : class
    where TRequest : class
    where TResult : Result
{
    protected abstract Outcome<TResult> Run(TProject project, TRequest request, IYarn yarn);

    protected sealed override Outcome<TResult> Drive(TProject project, TRequest request, IYarn? yarn, bool writes) =>
        yarn is null
            ? FileProblems.BadRequest($"'{Name}' asks questions, so it needs \"answers\": true")
            : Run(project, request, yarn);
}
