using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Host;
using Catalogs.Operations.Updates.Planning;
using Catalogs.Operations.Yarn;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Updates;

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
internal static class Up
{
    public static Outcome<UpdateResult> Run(LoadedProject project, UpRequest request, IHost host)
    {
        var store = project.Store;
        var patterns = UpPatterns.Read(request, store.Catalogs);
        if (patterns.IsRefused)
            return patterns.Refusal;
        var matched = patterns.Value.Match(project, host);
        List<Diagnostic> notices = [];
        var targets = new UpTargets(project, patterns.Value.Group, notices).Of(matched.Matches, request.Modifier);
        if (notices.HasErrors())
            return new Refusal(notices);

        var memory = host.RunCommand(matched.ForYarn);
        var goal = new Goal(targets)
        {
            DefaultModifier = request.DefaultModifier ?? "^",
            KeepsTags = request.Fixed,
            Literals = ChangedIn(project, memory),
        };
        var attached = OwnWorkspaces.Attach(project, goal, request.Interactive, host);
        if (attached.IsRefused)
            return attached.Refusal;
        var plan = Plan(
            project with
            {
                Workspaces = Rewrite.Apply(project.Workspaces, goal.Literals),
            },
            attached.Value,
            request.Interactive,
            host
        );
        var planned = plan.IsRefused ? plan.Refusal : Update.Of(store, plan.Value);
        if (planned.IsRefused)
            return planned.Refusal;

        var excepted = goal.Literals.Where(each => UpPatterns.IsExcepted(store, each.Workspace, each.Dependency));
        var result = planned.Value with
        {
            Literals = goal.Literals,
            Problems = [.. notices, .. excepted.Select(UpdateProblems.ExceptionChanged), .. planned.Value.Problems],
        };
        return Update.Install(
            store,
            result,
            memory,
            [.. store.Warnings, .. Install.CheckRc(store, request.UpdatesLockfileOnly)],
            host
        );
    }

    /// <summary>What is declined stays, and the rest is planned again around it.</summary>
    private static Outcome<Plan> Plan(LoadedProject project, Goal goal, bool asks, IHost host)
    {
        var plan = Planner.Plan(project, goal, host);
        if (plan.Failures.Count > 0)
            return Update.Refuse(plan, UpdateProblems.NothingUpdated());

        List<Target> declined = [];
        var changed = plan.Verdicts.Where(verdict =>
            asks && verdict.Member.Mover.Parent is null && verdict.Landing.Range != verdict.Entry.Range
        );
        foreach (var family in changed.GroupBy(verdict => verdict.Member.Mover))
        {
            var first = family.First();
            var packages = Phrases.List(family.Select(verdict => verdict.Entry.Package));
            var answer = host.Confirm(
                $"Update {packages} in {first.Group} from {first.Entry.Range} to {first.Landing.Range}?",
                byDefault: true,
                []
            );
            if (answer is null)
                return CommandProblems.NothingChanged();
            if (answer == false)
                declined.AddRange(family.Key.Targets);
        }
        return declined.Count == 0
            ? plan
            : Planner.Plan(project, goal with { Targets = [.. goal.Targets.Except(declined)] }, host);
    }

    /// <summary>The dependencies that are another range in Yarn's memory than on disk.</summary>
    public static List<Rewrite> ChangedIn(LoadedProject project, YarnsMemory memory)
    {
        var onDisk = project.Workspaces.ToDictionary(workspace => workspace.Path);
        List<Rewrite> changed = [];
        foreach (var edited in memory.ReadWorkspaces().Where(each => onDisk.ContainsKey(each.Path)))
        {
            var workspace = onDisk[edited.Path];
            var before = workspace.Dependencies.ToLookup(each => each.Key);
            foreach (var dependency in edited.Dependencies.Where(each => each.IsInstalled))
            {
                if (
                    before[dependency.Key].FirstOrDefault(each => each.Field == dependency.Field) is { } old
                    && old.Range != dependency.Range
                )
                    changed.Add(new Rewrite(workspace, old, dependency.Range));
            }
        }
        return changed;
    }
}
