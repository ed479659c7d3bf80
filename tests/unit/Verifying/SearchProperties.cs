using System.Globalization;
using Catalogs.Features.Verify;
using Catalogs.Model.Versions;

namespace Catalogs.Tests;

/// <summary>The search for culprits, over a runner that knows what fails.</summary>
public class SearchProperties
{
    private static readonly int Seeds = int.Parse(
        Environment.GetEnvironmentVariable("VERIFY_SEEDS") ?? "3000",
        CultureInfo.InvariantCulture
    );

    [Fact]
    public void One_culprit_among_64_takes_twelve_runs_at_most_wherever_it_is()
    {
        var counts =
            from position in Enumerable.Range(0, 64)
            from level in new[] { Bump.Patch, Bump.Minor, Bump.Major }
            select Search(
                new World([.. Enumerable.Repeat(Bump.Major, 64)], [new Fault(new Check(0), [(position, level)])])
            ).Runs;
        Assert.Equal(12, counts.Max());
    }

    [Fact]
    public void What_passes_takes_one_run() => Assert.Equal(1, Search(new World([Bump.Major, Bump.Patch], [])).Runs);

    [Fact]
    public void What_failed_before_takes_two_and_blames_nothing()
    {
        var world = new World([Bump.Major, Bump.Patch], [new Fault(new Check(0), [])]);
        var found = new CulpritSearch(world.Planned, world).Run();
        Assert.Equal((SearchEnd.FailsAsItWas, 0, 2), (found.End, found.Blames.Count, world.Runs));
    }

    [Fact]
    public void An_old_failure_behind_a_culprit_blames_nothing_either()
    {
        var world = new World(
            [Bump.Minor, Bump.Patch, Bump.Patch],
            [new(new Check(0), [(1, Bump.Patch)]), new(new Check(1), [])]
        );
        var found = new CulpritSearch(world.Planned, world).Run();
        Assert.Equal((SearchEnd.FailsAsItWas, 0, new Check(1)), (found.End, found.Blames.Count, found.Failure!.Check));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_likely_one_is_tried_first(bool isNamed)
    {
        var level = isNamed ? Bump.Patch : Bump.Major;
        List<Bump> planned = [.. Enumerable.Repeat(Bump.Patch, 64)];
        planned[40] = level;
        var world = new World(planned, [new Fault(new Check(0), [(40, level)])]) { Named = isNamed ? [40] : [] };
        Search(world);
        Assert.Equal([40], world.Attempts[2].Subject);
        Assert.Single(world.Attempts, attempt => attempt.Purpose == Purpose.Bisect);
    }

    [Fact]
    public void Steps_that_fail_at_random_are_given_up_on()
    {
        var world = new World([Bump.Patch, Bump.Patch], []) { IsFlaky = attempt => attempt.Purpose == Purpose.Whole };
        var found = new CulpritSearch(world.Planned, world).Run();
        Assert.Equal((SearchEnd.Erratic, 0), (found.End, found.Blames.Count));
    }

    [Fact]
    public void A_set_that_was_not_thought_to_reach_a_workspace_is_found_too()
    {
        var world = new World([Bump.Patch, Bump.Patch, Bump.Patch], [new(new Check(0, "web"), [(1, Bump.Patch)])])
        {
            Unreaching = [1],
        };
        Assert.Equal([Bump.Patch, Bump.None, Bump.Patch], Search(world).Attempts[^1].Levels);
    }

    [Fact]
    public void With_no_flaky_run_the_end_passes_nothing_innocent_is_dropped_and_the_bound_holds()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var world = Search(World.Random(new Random(seed)));
            var bound = 2 + (world.Faults.Count * ((int)Math.Ceiling(Math.Log2(world.Planned.Count)) + 4));
            Assert.True(world.Runs <= Math.Max(1, bound), $"seed {seed}: {world.Runs} runs, over {bound}");
            AssertRight(world, seed);
            foreach (var (index, attempt) in world.Attempts.Index().Where(each => each.Item.Purpose != Purpose.Whole))
            {
                var left = world.Attempts.Skip(index + 1).TakeWhile(each => each.Purpose != Purpose.Whole).Count() + 1;
                Assert.True(
                    left <= attempt.MostLeft,
                    $"seed {seed}: run {index + 1} promised {attempt.MostLeft} more, and took {left}"
                );
            }
        }
    }

    [Fact]
    public void A_flaky_run_at_any_point_blames_nothing()
    {
        for (var seed = 0; seed < Seeds / 10; seed++)
        {
            var calm = Search(World.Random(new Random(seed)));
            // A flaky run of the project as it was ends the search, with nothing changed.
            foreach (
                var run in Enumerable
                    .Range(1, calm.Runs)
                    .Where(run => calm.Attempts[run - 1].Purpose != Purpose.Baseline)
            )
            {
                var world = World.Random(new Random(seed));
                world.IsFlaky = _ => world.Runs == run;
                AssertRight(Search(world), seed);
            }
        }
    }

    [Fact]
    public void A_failure_that_hides_once_leaves_no_innocent_blamed()
    {
        for (var seed = 0; seed < Seeds / 10; seed++)
        {
            var random = new Random(seed);
            List<Bump> planned = [.. Enumerable.Repeat(Bump.Patch, random.Next(2, 40))];
            var world = new World(planned, [new(new Check(0), [(random.Next(planned.Count), Bump.Patch)])]);
            var lucky = random.Next(3, 8);
            world.IsLucky = attempt => world.Runs == lucky && attempt.Purpose != Purpose.Whole;
            AssertRight(Search(world), seed);
        }
    }

    private static World Search(World world)
    {
        Assert.Equal(SearchEnd.Passed, new CulpritSearch(world.Planned, world).Run().End);
        return world;
    }

    /// <summary>Each set that is lowered would complete a fault one level up, and no fault costs two sets.</summary>
    private static void AssertRight(World world, int seed)
    {
        var end = world.Attempts[^1];
        Assert.True(
            end.Purpose == Purpose.Whole && !world.Faults.Exists(fault => fault.IsIn(end.Levels)),
            $"seed {seed}"
        );
        var lowered = Enumerable
            .Range(0, world.Planned.Count)
            .Where(set => end.Levels[set] < world.Planned[set])
            .ToList();
        Assert.Equal(lowered, end.Blames.Select(blame => blame.Set).Order());
        Assert.True(lowered.Count <= world.Faults.Count, $"seed {seed}");
        foreach (var set in lowered)
        {
            var above = world.Offered(set).Where(level => level > end.Levels[set]).Min();
            var isGuilty = world.Faults.Exists(fault =>
                fault.Needs.Exists(need => need.Set == set && need.Level <= above)
            );
            Assert.True(isGuilty, $"seed {seed}: set {set} passes at {above}");
        }
    }

    /// <summary>A check fails while each of some sets is at a level or above.</summary>
    private sealed record Fault(Check Check, List<(int Set, Bump Level)> Needs)
    {
        public bool IsIn(IReadOnlyList<Bump> levels) => Needs.TrueForAll(need => levels[need.Set] >= need.Level);
    }

    private sealed record World(List<Bump> Planned, List<Fault> Faults) : IRunner
    {
        public List<Attempt> Attempts { get; } = [];
        public int Runs => Attempts.Count;
        public HashSet<int> Named { get; init; } = [];

        /// <summary>The sets that are said to reach no workspace.</summary>
        public HashSet<int> Unreaching { get; init; } = [];

        /// <summary>The sets that have no minor to fall back to.</summary>
        public HashSet<int> Sparse { get; init; } = [];

        public Func<Attempt, bool> IsFlaky { get; set; } = _ => false;
        public Func<Attempt, bool> IsLucky { get; set; } = _ => false;

        public static World Random(Random random)
        {
            var count = random.Next(3) == 0 ? 1 << random.Next(7) : random.Next(1, 70);
            var majors = random.NextDouble();
            List<Bump> planned =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => random.NextDouble() < majors ? Bump.Major : (Bump)random.Next(1, 3)),
            ];
            List<Fault> faults = [];
            for (var left = random.Next(5); left > 0; left--)
            {
                var sets = Enumerable.Range(0, random.Next(4) == 0 ? 2 : 1).Select(_ => random.Next(count)).Distinct();
                var check = random.Next(2) == 0 ? new Check(0) : new Check(1, $"w{random.Next(2)}");
                faults.Add(
                    new Fault(check, [.. sets.Select(set => (set, (Bump)random.Next(1, (int)planned[set] + 1)))])
                );
            }
            var guilty = faults.SelectMany(fault => fault.Needs, (_, need) => need.Set);
            return new World(planned, faults)
            {
                Named = [.. Some(10)],
                Sparse = [.. Some(4)],
                Unreaching = [.. Some(2).Except(guilty)],
            };

            List<int> Some(int oneIn) => [.. Enumerable.Range(0, count).Where(_ => random.Next(oneIn) == 0)];
        }

        public IEnumerable<Bump> Offered(int set) =>
            Enum.GetValues<Bump>()
                .Where(level =>
                    level == Planned[set] || (level < Planned[set] && (level != Bump.Minor || !Sparse.Contains(set)))
                );

        public Failure? Run(Attempt attempt)
        {
            Attempts.Add(attempt);
            if (IsFlaky(attempt))
                return new Failure(attempt.Check ?? new Check(0), "");
            var met = Faults
                .Where(fault => fault.IsIn(attempt.Levels) && IsRun(fault.Check))
                .OrderBy(fault => fault.Check.Step)
                .ThenBy(fault => fault.Check.Workspace);
            return IsLucky(attempt) || met.FirstOrDefault() is not { } first ? null : new Failure(first.Check, "");

            bool IsRun(Check check) =>
                attempt.Check is not { } last
                || check == last
                || check.Step < last.Step
                || (
                    attempt.IsWide
                    && check.Step == last.Step
                    && string.CompareOrdinal(check.Workspace, last.Workspace) < 0
                );
        }

        public Bump Below(int set, Bump level) => Offered(set).Where(each => each < level).Max();

        public bool Reaches(int set, Check check) => check.Workspace is null || !Unreaching.Contains(set);

        public bool IsNamedIn(int set, Failure failure) => Named.Contains(set);
    }
}
