using Catalogs.Editing;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Add;

internal sealed class AddRequest
{
    /// <summary>The positional arguments, as typed.</summary>
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }

    /// <summary>The value of <c>--catalog=</c>.</summary>
    public string? Group { get; init; }
    public BareFlag? BareCatalog { get; init; }
    public bool NoCatalog { get; init; }
    public bool Peer { get; init; }

    /// <summary>Whether <c>--dev</c>, <c>--prefer-dev</c> or <c>--optional</c> was given.</summary>
    public bool NamesField { get; init; }

    /// <summary>See <see cref="AddFlags.Modifier"/>.</summary>
    public string? Modifier { get; init; }

    /// <summary>Whether this is <c>--mode=update-lockfile</c>.</summary>
    public bool UpdatesLockfileOnly { get; init; }

    /// <summary>Go ahead in spite of conflicts.</summary>
    public bool Force { get; init; }
}

/// <summary><c>yarn add</c>: Yarn picks the ranges, and those that belong in a group become references.</summary>
internal static class AddStep
{
    public static Outcome<Response> Run(Session session, AddRequest request)
    {
        session.Lock();
        var store = session.Sync(mayPin: true);
        if (store.IsRefused)
            return store.Refusal;
        var loaded = session.Load(loader => loader.CurrentWorkspace());
        if (loaded.IsRefused)
            return loaded.Refusal;
        if (!store.Value.IsUpToDate)
            return store.Value.OutOfDate();

        var typed = AddArguments.Read(loaded.Value, request);
        if (typed.IsRefused)
            return typed.Refusal;
        var (flag, choice, arguments) = typed.Value;
        var memory = session.RequiredYarn.RunCommand(new CommandQuestion(arguments, []));

        var planned = AddEdits.Plan(store.Value, choice, flag.Packages, memory);
        if (planned.IsRefused)
            return planned.Refusal;
        var result = planned.Value;
        var locks = NewMembers.Locks(store.Value, result, flag.Packages, session.RequiredYarn);
        if (locks.IsRefused)
            return locks.Refusal;
        if (session.Confirm(result.Question, request.Force ? [] : result.Conflicts) is { } declined)
            return declined;

        var consent = Consent.To(result.Plan.Packages, request.Force) with { AllowsFindings = choice.OnlyWarns };
        return session.Commit<AddResult>(result with { Locks = locks.Value, Consent = consent }, AddView.Render);
    }
}
