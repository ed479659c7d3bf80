using System.Text.Json.Nodes;
using Catalogs.Features.Updating;
using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Rc;
using Catalogs.Sessions;

namespace Catalogs.Tests;

/// <summary>What holds after every updating command, on seeded untidy projects.</summary>
public class UpdateProperties
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("UPDATE_SEEDS"), out var many)
        ? many
        : 200;

    [Theory]
    [InlineData("upgrade --allow=major")]
    [InlineData("upgrade --allow=minor")]
    [InlineData("upgrade --allow=major --catalog=root !e")]
    [InlineData("up *")]
    [InlineData("up {a,c} --catalog=root")]
    [InlineData("up a --catalog=root")]
    [InlineData("pick")]
    public void What_an_update_reports_is_what_is_installed(string command)
    {
        var moved = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            try
            {
                moved += Check(seed, command) ? 1 : 0;
            }
            catch (Exception error)
            {
                var project = new UntidyProject(seed).Project;
                throw new InvalidOperationException(
                    $"Seed {seed}:\n{project.Catalogs}{project.Everything}\n{project.Run("outdated").Text}\n{(command == "pick" ? "" : project.Run(command).Text + "\n" + project.Run(command).Text)}",
                    error
                );
            }
        }
        Assert.InRange(moved, Seeds / 5, Seeds);
    }

    [Fact]
    public void Each_set_of_a_plan_can_be_applied_alone()
    {
        var applied = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var whole = new UntidyProject(seed).Project;
            var loaded = new ProjectLoader(
                ProjectFolder.Find(whole.Files, MemoryFiles.Root, RcFile.UsualName)!
            ).ProjectWithUses()!;
            var goal = new Filter([], null, null).Select(loaded, Bump.Major).Value!.Goal;
            var plan = Planner.Plan(Facts.Fetch(loaded, goal, whole.Yarn));
            foreach (var set in plan.Failures.Count == 0 ? plan.Sets.FindAll(set => set.Moves) : [])
            {
                var untidy = new UntidyProject(seed);
                var before = new State(untidy.Project);
                var update = Update.Of(loaded.Store, new Plan([set])).Value!;
                Assert.False(Resolving.InYarn(update, untidy.Project.Yarn).IsRefused);
                foreach (var edit in update.Edits)
                    untidy.Project.Files.Texts[edit.After.Name] = edit.After.Text;
                untidy.Project.Yarn.Finish(saves: true);

                var after = new State(untidy.Project);
                var packages = set.Verdicts.Select(verdict => verdict.Entry.Package).ToList();
                foreach (var use in after.Uses)
                {
                    CheckUse(use, before, after, isChosen: false, foretold: null);
                    Assert.True(packages.Contains(use.Package) || before.VersionOf(use) == after.VersionOf(use));
                }
                CheckFamily(untidy, before, after);
                Assert.True(
                    !untidy.RespectsPeers || !after.BrokenPeers.Except(before.BrokenPeers).Any(),
                    $"Seed {seed}"
                );
                applied++;
            }
        }
        Assert.InRange(applied, Seeds, int.MaxValue);
    }

    /// <summary>One group of exact versions with random peer ranges, against every combination of their versions.</summary>
    [Fact]
    public void The_search_finds_what_trying_everything_finds()
    {
        string[] names = ["a", "b", "c", "d"];
        var limited = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            // A package has peer ranges for those before it, so the names are in the order of their say.
            var accepts = names
                .Select(
                    (_, declarer) =>
                        Enumerable
                            .Range(0, 4)
                            .Select(_ =>
                                Enumerable
                                    .Range(0, declarer)
                                    .Select(_ => Enumerable.Range(0, 4).Where(_ => random.Next(3) > 0).ToList())
                                    .ToList()
                            )
                            .ToList()
                )
                .ToList();
            var project = new Monorepo(
                $"options: {{respectPeers: true}}\nlist: {{root: {{{string.Join(", ", names.Select(name => $"{name}: 1.0.0"))}}}}}",
                "web: " + string.Join(", ", names.Select(name => $"{name} catalog:"))
            );
            foreach (var (declarer, name) in names.Index())
            {
                var versions = accepts[declarer]
                    .Select(
                        (hosts, index) =>
                            $"{index + 1}.0.0"
                            + string.Concat(
                                hosts.Select(
                                    (majors, host) =>
                                        $"({names[host]} {string.Join(" || ", majors.Append(98).Select(major => $"^{major + 1}"))})"
                                )
                            )
                    );
                project.Publish(name, string.Join(' ', versions));
            }

            var combinations = Enumerable
                .Range(0, 256)
                .Reverse()
                .Select(number => new[] { number >> 6, (number >> 4) & 3, (number >> 2) & 3, number & 3 });
            var best = combinations.First(chosen =>
                Enumerable
                    .Range(0, 4)
                    .All(declarer =>
                        Enumerable
                            .Range(0, declarer)
                            .All(host =>
                                !accepts[declarer][0][host].Contains(0)
                                || accepts[declarer][chosen[declarer]][host].Contains(chosen[host])
                            )
                    )
            );
            project.Install().Ok("upgrade --allow=major");
            Assert.Equal(
                string.Join(", ", names.Select((name, index) => $"web {name} {best[index] + 1}.0.0")),
                project.Installed
            );
            limited += best.Sum() < 12 ? 1 : 0;
        }
        Assert.InRange(limited, Seeds / 2, Seeds);
    }

    /// <summary>Returns whether an entry moved.</summary>
    private static bool Check(int seed, string command)
    {
        var untidy = new UntidyProject(seed);
        var project = untidy.Project;
        var before = new State(project);
        var isUpgrade = command.StartsWith("upgrade", StringComparison.Ordinal);
        var foretold = RecordsOf(
            project.Run((isUpgrade ? command.Replace("upgrade", "outdated") : "outdated") + " --json").Text,
            "outdated"
        );
        var isPick = command == "pick";
        if (isPick && foretold.Count == 0)
            return false;
        if (isPick)
            command = $"pick {foretold[0]["group"]}:{foretold[0]["package"]}@^{foretold[0]["latest"]}";

        var everything = project.Everything;
        var output = project.Run($"{command} --json");
        if (output.ExitCode != 0)
        {
            Assert.DoesNotContain(RecordsOf(output.Text, "error"), each =>
                (string?)each["code"] is "internal" or "not-as-planned"
            );
            Assert.Equal(everything, project.Everything);
            return false;
        }

        var after = new State(project);
        var isChosen = isPick || command.StartsWith("up a", StringComparison.Ordinal);
        foreach (var use in after.Uses)
            CheckUse(use, before, after, isChosen, isUpgrade ? foretold : null);
        foreach (var change in RecordsOf(output.Text, "change"))
            Assert.Equal(
                (string?)change["to"],
                after.Store.Catalogs.Find(GroupName.Parse((string)change["group"]!), (string)change["package"]!)!.Range
            );
        CheckFamily(untidy, before, after);
        if (untidy.RespectsPeers && isUpgrade)
            Assert.Empty(after.BrokenPeers.Except(before.BrokenPeers));
        else if (isUpgrade)
            Assert.Equal(after.BrokenPeers.Except(before.BrokenPeers).Any(), output.Text.Contains("broken-peer"));

        var twin = new UntidyProject(seed, isReversed: true).Project;
        twin.Ok(command);
        Assert.Equal(project.Installed, twin.Installed);
        Assert.Empty(after.Store.Catalogs.ChangesTo(new State(twin).Store.Catalogs));

        everything = project.Everything;
        project.Run(command);
        Assert.Equal(everything, project.Everything);
        return before.Store.Catalogs.ChangesTo(after.Store.Catalogs).Count > 0;
    }

    private static void CheckUse(Use use, State before, State after, bool isChosen, List<JsonNode>? foretold)
    {
        var (old, entry) = (
            before.Store.Catalogs.Find(use.Group, use.Package)!,
            after.Store.Catalogs.Find(use.Group, use.Package)!
        );
        var (was, now) = (before.VersionOf(use), after.VersionOf(use));
        if (after.IsOverridden(use))
        {
            Assert.True(foretold is null || old.Range == entry.Range, $"{use} is overridden, and moved");
            return;
        }
        if (old.Range != entry.Range && entry.Parse()!.Form?.Numbers == 3)
            Assert.Equal(entry.Parse()!.Floor, now);

        // As in Yarn, a name alone goes back to the latest version from a range that starts above it.
        var mayLower = isChosen && foretold is null && old.Parse()!.HighestFloor is { } floor && now < floor;
        Assert.True(now >= was || mayLower, $"{use} went from {was} down to {now}");
        var allowed = before.Store.Policy.RuleFor(use.Group, use.Package)?.Allow ?? Bump.Major;
        Assert.True(isChosen || was.StepTo(now) <= allowed, $"{use} went from {was} to {now}");

        var told = foretold?.Find(each =>
            (string?)each["group"] == use.Group.ToString() && (string?)each["package"] == use.Package
        );
        if (told is not null)
            Assert.Equal((string?)told["allowed"] ?? was.Text, now.Text);
        else if (foretold is not null && old.Group == use.Group)
            Assert.Equal(was, now);
    }

    private static void CheckFamily(UntidyProject untidy, State before, State after)
    {
        var changed = before
            .Store.Catalogs.ChangesTo(after.Store.Catalogs)
            .Where(change => untidy.Family.Contains(change.Package));
        foreach (var group in changed.Select(change => change.Group).Distinct())
        {
            var ranges = untidy
                .Family.Select(name => after.Store.Catalogs.Find(group, name)?.Parse())
                .OfType<ParsedRange>()
                .ToList();
            Assert.True(
                ranges[0].StartsLike(ranges[^1]) || ranges.Exists(range => range.Form is null),
                $"{group} is split"
            );
            var uses = after.Uses.Where(use =>
                use.Group == group && untidy.Family.Contains(use.Package) && !after.IsOverridden(use)
            );
            Assert.InRange(uses.Select(after.VersionOf).Distinct().Count(), 0, 1);
        }
    }

    internal static List<JsonNode> RecordsOf(string output, string type) =>
        [
            .. output
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonNode.Parse(line)!)
                .Where(each => (string?)each["type"] == type),
        ];

    /// <summary>A project's files and installed versions at one moment.</summary>
    private sealed class State
    {
        private readonly Dictionary<string, string> installed;
        private readonly List<string> resolutions;

        public State(Monorepo project)
        {
            var loaded = new ProjectLoader(
                ProjectFolder.Find(project.Files, MemoryFiles.Root, RcFile.UsualName)!
            ).WholeProject()!;
            Store = loaded.Store;
            Assert.True(Store.IsUpToDate);
            installed = new(project.Yarn.Installed);
            resolutions = [.. loaded.Workspaces[0].Dependencies.Select(each => each.Key)];
            Uses =
            [
                .. Declared
                    .In(loaded.Workspaces)
                    .Where(each => Ranges.IsReference(each.Range))
                    .Select(each => new Use(
                        each.Workspace.Label,
                        GroupName.OfReference(each.Range)!,
                        each.Dependency.Key
                    )),
            ];
            foreach (var (key, version) in installed)
            {
                foreach (var (host, range) in project.Registry.PeersOf(key.Split(' ')[1], version))
                {
                    if (
                        installed.TryGetValue($"{key.Split(' ')[0]} {host}", out var hosted)
                        && !ParsedRange.Of(host, range)!.AdmitsAsPeer(VersionNumber.Parse(hosted)!)
                    )
                        BrokenPeers.Add($"{key} {host}");
                }
            }
        }

        public CatalogStore Store { get; }
        public List<Use> Uses { get; }
        public List<string> BrokenPeers { get; } = [];

        public VersionNumber VersionOf(Use use) => VersionNumber.Parse(installed[$"{use.Owner} {use.Package}"])!;

        public bool IsOverridden(Use use) =>
            resolutions
                .Intersect([use.Package, $"{use.Owner}/{use.Package}", $"{use.Package}@{use.Group.Reference}"])
                .Any();
    }

    private sealed record Use(string Owner, GroupName Group, string Package);
}
