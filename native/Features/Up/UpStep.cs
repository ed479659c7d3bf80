using Catalogs.Editing;
using Catalogs.Features.Upgrade;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Up;

internal sealed record UpRequest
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

    /// <summary>See <see cref="Target.Modifier"/>.</summary>
    public string? Modifier { get; init; }

    /// <summary>Yarn's <c>defaultSemverRangePrefix</c>.</summary>
    public string? DefaultModifier { get; init; }
    public bool Fixed { get; init; }

    /// <summary>Whether to ask before each entry moves.</summary>
    public bool Interactive { get; init; }

    /// <summary>Whether this is <c>--mode=update-lockfile</c>.</summary>
    public bool UpdatesLockfileOnly { get; init; }
}

/// <summary><c>yarn up</c>: Yarn updates the literals, and the planner the entries.</summary>
internal static class UpStep
{
    public static Outcome<Response> Run(Session session, UpRequest request)
    {
        session.Lock();
        if (session.Sync(mayPin: true).Refusal is { } refusal)
            return refusal;
        var loaded = session.Load(loader => loader.WithLockfile(loader.ProjectWithUses()));
        if (loaded.IsRefused)
            return loaded.Refusal;
        var (project, store, yarn) = (loaded.Value, loaded.Value.Store, session.RequiredYarn);
        if (!store.IsUpToDate && UpPatterns.MayMatchReference(project, request))
            return store.OutOfDate();

        var patterns = UpPatterns.Read(request, store.Catalogs);
        if (patterns.IsRefused)
            return patterns.Refusal;
        var matched = patterns.Value.Match(project, yarn);
        List<Diagnostic> notices = [];
        var targets = new UpTargets(project, patterns.Value.Group, notices).Of(matched.Matches, request.Modifier);
        if (notices.HasErrors())
            return new Refusal(notices);

        var memory = yarn.RunCommand(matched.ForYarn);
        var changed = Update.ChangedIn(project, memory);
        var goal = new Goal(targets) { DefaultModifier = request.DefaultModifier ?? "^", KeepsTags = request.Fixed };
        var attached = OwnWorkspaces.Attach(project, goal, request.Interactive, yarn);
        if (attached.IsRefused)
            return attached.Refusal;
        var agreed = request.Interactive ? Agreed(project, attached.Value with { Literals = changed }, yarn) : attached;
        if (agreed.IsRefused)
            return agreed.Refusal;

        var named = patterns.Value.Named;
        var consent = Consent.To(named) with { MayLower = matched.WithRange };
        var byGlob = changed.FindAll(each => !named.Contains(each.Dependency.Key));
        var questions = GlobLiterals.Questions(store.Policy, byGlob);
        var literals = new GlobLiterals(
            store.Policy,
            byGlob,
            project.Locked,
            new Registries(questions.Count == 0 ? [] : yarn.Versions(questions)),
            request.Modifier
        );
        var planned = session.LeavingOutHarm(leftOut => Plan(literals.Held(leftOut)));
        if (planned.IsRefused)
            return planned.Refusal;

        var excepted = planned.Value.Literals.Where(each =>
            UpPatterns.IsExcepted(store, each.Workspace, each.Dependency)
        );
        var result = planned.Value with
        {
            Problems = [.. notices, .. excepted.Select(UpProblems.ExceptionChanged), .. planned.Value.Problems],
        };
        var ofRc = InstallCheck.OfRc(store, request.UpdatesLockfileOnly);
        result = Update.ForInstall(store, result, memory, [.. store.Warnings, .. ofRc]);
        return session.Commit<UpdateResult>(result, UpdateView.Render);

        Outcome<UpdateResult> Plan(List<HeldLiteral> held)
        {
            var kept = changed
                .Except(held.Select(each => each.Wanted))
                .Concat(held.Select(each => each.Written))
                .Where(each => each.Range != each.Dependency.Range)
                .ToList();
            var facts = Facts.Fetch(project, agreed.Value with { Literals = kept }, yarn);
            var (plan, edits) = UpdateSteps.Plan(session, facts, plan =>
                HeldLiteral.Holding(Update.Beside(store, plan, memory, kept, consent), held)
            );
            return plan.Failures.Count > 0 ? Update.Refuse(plan, UpgradeProblems.NothingUpdated()) : edits;
        }
    }

    /// <summary>Asks about each entry that would move, and gives the goal without those that are declined.</summary>
    private static Outcome<Goal> Agreed(LoadedProject project, Goal goal, IYarn yarn)
    {
        var plan = Planner.Plan(Facts.Fetch(project, goal, yarn));
        if (plan.Failures.Count > 0)
            return Update.Refuse(plan, UpgradeProblems.NothingUpdated());

        List<Target> declined = [];
        var changed = plan.Verdicts.Where(verdict =>
            verdict.Member.Lockstep.Parent is null && verdict.Landing.Range != verdict.Entry.Range
        );
        foreach (var family in changed.GroupBy(verdict => verdict.Member.Lockstep))
        {
            var first = family.First();
            var packages = Phrases.List(family.Select(verdict => verdict.Entry.Package));
            var answer = yarn.Confirm(
                $"Update {packages} in {first.Group} from {first.Entry.Range} to {first.Landing.Range}?",
                byDefault: true,
                []
            );
            if (answer is null)
                return EditProblems.NothingChanged();
            if (answer == false)
                declined.AddRange(family.Key.Targets);
        }
        return goal with { Targets = [.. goal.Targets.Except(declined)] };
    }
}
