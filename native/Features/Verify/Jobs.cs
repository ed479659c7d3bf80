using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Trials;

namespace Catalogs.Features.Verify;

/// <summary>A step, in the one workspace where it runs.</summary>
internal sealed record Job(Check Check, VerifyStep Step, Workspace? Workspace)
{
    /// <summary>As typed after <c>yarn</c>.</summary>
    public string[] Words => [Step.IsForEach ? "run" : "exec", Step.Text];

    /// <summary>What somebody types at the root for the same.</summary>
    public string Command =>
        Workspace is { IsRoot: false } ? Shell.Flags($"yarn --cwd {Workspace.Path} run {Step.Text}")
        : Step.IsForEach ? Shell.Flags($"yarn run {Step.Text}")
        : Step.Text.StartsWith("yarn ", StringComparison.Ordinal) && Step.Text.All(IsPlain) ? Step.Text
        : Shell.Flags($"yarn exec {Step.Text}");

    /// <param name="job">Null for the install.</param>
    public static string NameOf(Job? job) => job?.ToString() ?? "the install";

    public override string ToString() => Workspace is null ? $"'{Step.Text}'" : $"'{Step.Text}' in {Workspace.Label}";

    private static bool IsPlain(char each) => char.IsAsciiLetterOrDigit(each) || " -_:./=@".Contains(each);
}

/// <summary>What the steps come to for one change.</summary>
internal sealed record Jobs(List<Job> All)
{
    private const string UsualScript = "test";
    private const string UsualCommand = "yarn test";

    /// <param name="typed">The value of <c>--verify</c>, which may be empty.</param>
    /// <param name="workspaces">In the order in which they run a script.</param>
    /// <param name="reached">The paths of those that the change reaches.</param>
    public static Outcome<Jobs> Of(string typed, Policy policy, List<Node> workspaces, HashSet<string> reached)
    {
        IReadOnlyList<VerifyStep> steps = string.IsNullOrWhiteSpace(typed)
            ? policy.Verify
            : [new VerifyStep(typed.Trim())];
        if (
            steps.Count == 0
            && !workspaces.Exists(node => node.Workspace!.IsRoot && node.Scripts.Contains(UsualScript))
        )
            return VerifyProblems.NoSteps();

        List<Job> jobs = [];
        foreach (var (index, step) in steps.DefaultIfEmpty(new VerifyStep(UsualCommand)).Index())
        {
            var having = workspaces
                .Where(node => node.Scripts.Contains(step.Text))
                .Select(node => node.Workspace!)
                .ToList();
            if (!step.IsForEach)
                jobs.Add(new Job(new Check(index), step, null));
            else if (having.Count == 0)
                return VerifyProblems.NoSuchScript(step.Text, workspaces.SelectMany(node => node.Scripts));
            else
                jobs.AddRange(
                    having
                        .Where(each => reached.Contains(each.Path))
                        .Select(each => new Job(new Check(index, each.Path), step, each))
                );
        }
        return new Jobs(jobs);
    }

    /// <summary>Null for the install.</summary>
    public Job? At(Check check) => All.Find(job => job.Check == check);

    /// <summary>Those that an attempt runs after its install.</summary>
    public IEnumerable<Job> For(Check? check, bool isWide = false) =>
        check is null
            ? All
            : All.Take(All.FindIndex(job => job.Check == check) + 1)
                .Where(job => isWide || job.Check.Step < check.Step || job.Check == check);

    /// <summary>As in "'yarn build' and 'test' in 3 workspaces".</summary>
    /// <param name="quote">Sets a step's text apart.</param>
    public string Describe(Func<string, string> quote)
    {
        var steps = All.GroupBy(job => job.Check.Step)
            .Select(alike =>
                quote(alike.First().Step.Text)
                + (alike.First().Step.IsForEach ? $" in {Phrases.Count(alike.Count(), "workspace")}" : "")
            );
        return All.Count == 0
            ? "the install alone, since the change reaches no workspace that has the scripts"
            : string.Join(", then ", steps);
    }
}
