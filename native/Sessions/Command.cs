using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Catalogs.Text;

namespace Catalogs.Sessions;

/// <summary>A command of the command line. The standalone help and the shim's declarations are made from it.</summary>
internal abstract class Command
{
    protected const DynamicallyAccessedMemberTypes Flags = DynamicallyAccessedMemberTypes.All;

    public abstract Help Help { get; }

    /// <summary>A method whose one parameter is the options, since that is what Cocona describes and binds.</summary>
    public abstract MethodInfo Signature { get; }

    protected static MethodInfo SignatureOf<[DynamicallyAccessedMembers(Flags)] TOptions>()
        where TOptions : class => typeof(ITakes<TOptions>).GetMethod(nameof(ITakes<>.Take))!;

    private interface ITakes<TOptions>
        where TOptions : class
    {
        void Take(TOptions options);
    }
}

/// <summary>One that works on a project.</summary>
internal abstract class ProjectCommand : Command
{
    public abstract Outcome<Response> Run(Session session, CommandOptions options);
}

internal abstract class Command<[DynamicallyAccessedMembers(Flags)] TOptions> : ProjectCommand
    where TOptions : CommandOptions
{
    public sealed override MethodInfo Signature => SignatureOf<TOptions>();

    public sealed override Outcome<Response> Run(Session session, CommandOptions options) =>
        Run(session, (TOptions)options);

    protected abstract Outcome<Response> Run(Session session, TOptions options);
}
