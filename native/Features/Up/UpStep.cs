using Catalogs.Editing;
using Catalogs.Features.Updating;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Rules;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Up;

internal sealed class UpRequest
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

/// <summary>
/// <c>yarn up</c>: Yarn gives the literals that are named their ranges, and the planner does the rest.
/// </summary>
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
        var matched = patterns.Value.Match(project, request.Modifier, yarn);
        List<Diagnostic> notices = [];
        var targets = new UpTargets(project, patterns.Value.Group, notices).Of(matched.Matches, request.Modifier);
        if (notices.HasErrors())
            return new Refusal(notices);

        var byYarn = new YarnsEdits(project, yarn.RunCommand(matched.ForYarn));
        var goal = new Goal(targets)
        {
            DefaultModifier = request.DefaultModifier ?? "^",
            KeepsTags = request.Fixed,
            BringsAlong = true,
            NamesGroup = patterns.Value.Group is not null,
        };
        var attached = OwnWorkspaces.Attach(project, goal, request.Interactive, yarn);
        if (attached.IsRefused)
            return attached.Refusal;

        // Yarn resolves a range again that it leaves as it is, unless the user has said no.
        var again = (request.Interactive ? [] : matched.ByNames)
            .Where(each => ParsedRange.Of(each.Dependency.Key, each.Range) is { IsPatched: false })
            .Select(each => Target.Of(each, Intent.Named) with { Typed = each.Range });
        goal = attached.Value with
        {
            Targets = [.. attached.Value.Targets, .. byYarn.Targets, .. again, .. matched.ByGlobs],
        };
        var facts = Facts.Fetch(byYarn.Project, goal, yarn);
        var agreed = request.Interactive ? Agreed(facts, goal, yarn) : facts;
        if (agreed.IsRefused)
            return agreed.Refusal;

        var consent = Consent.To(patterns.Value.Named) with { MayLower = matched.WithRange };
        var steps = new UpdateSteps(
            session,
            agreed.Value,
            plan => byYarn.With(plan, consent),
            UpgradeProblems.NothingUpdated()
        )
        {
            Start = byYarn.Undone,
        };
        var planned = steps.Settle();
        if (planned.IsRefused)
            return planned.Refusal;

        var excepted = planned
            .Value.Plan.Rewrites.Concat(planned.Value.ByYarn)
            .Where(each => UpPatterns.IsExcepted(store, each.Workspace, each.Dependency));
        var result = planned.Value with
        {
            Problems = [.. notices, .. excepted.Select(UpProblems.ExceptionChanged), .. planned.Value.Problems],
        };
        var ofRc = InstallCheck.OfRc(store, request.UpdatesLockfileOnly);
        result = Update.ForInstall(
            store,
            result,
            byYarn.Memory,
            [.. store.Warnings, .. ofRc],
            onlyWarns: request.UpdatesLockfileOnly
        );
        return session.Commit<UpdateResult>(result, UpdateView.Render);
    }

    /// <summary>
    /// Asks about each range that would move, but for those that Yarn has asked about, and leaves out the declined.
    /// </summary>
    private static Outcome<Facts> Agreed(Facts facts, Goal goal, IYarn yarn)
    {
        var plan = Planner.Plan(facts);
        if (plan.Failures.Count > 0)
            return Update.Refuse(plan, UpgradeProblems.NothingUpdated());

        List<Verdict> declined = [];
        var changed = plan.Verdicts.Where(verdict =>
            verdict is { IsInLockfileAlone: false, Member.Lockstep: { Parent: null, Leader: null, IsAlong: false } }
            && (verdict.Member.IsEntry || !verdict.Member.Lockstep.IsChosen)
        );
        foreach (var family in changed.GroupBy(verdict => verdict.Member.Lockstep))
        {
            var first = family.First();
            var packages = Phrases.List(family.Select(verdict => verdict.Entry.Package));
            var answer = yarn.Confirm(
                $"Update {packages} in {HeldLists.PlaceOf(first)} from {first.Entry.Range} to {first.Landing.Range}?",
                byDefault: true,
                []
            );
            if (answer is null)
                return EditProblems.NothingChanged();
            if (answer == false)
                declined.AddRange(family);
        }

        var left = declined.Select(verdict => verdict.Member.Lockstep).ToList();
        var kept = goal.Targets.Where(target =>
            !left.Exists(each => each.Targets.Contains(target) || each.Literals.Contains(target.Literal!))
        );
        goal = goal with
        {
            Targets = [.. kept],
            Excluded = declined.Select(verdict => verdict.Entry.Package).ToHashSet(),
        };
        return Facts.Fetch(facts.Project, goal, yarn, facts.Registries);
    }
}
