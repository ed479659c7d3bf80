using System.Text.Json;

namespace Catalogs.Tests.Releases;

/// <summary>
/// Seeded histories of untidy projects. What each package should be told is worked out from the model that wrote the
/// project, and the files are read by changesets' own parser.
/// </summary>
public class ChangesetProperties
{
    private const string Read = """
        (text) => {
          const { releases, summary } = require('@changesets/parse').default(text);
          return JSON.stringify([releases.map((each) => each.name), summary.split('\n').slice(2)]);
        }
        """;

    private static readonly string[] Names = ["web", "@s/ui", "null", "1.0", "a.b", "docs", "@s/docs", "yes"];
    private static readonly string[] Packages = ["a", "@t/b", "c"];
    private static readonly string[] Ranges = ["^1.0.0", "^2.0.0", "1 || >2", "npm:other@^1", "~3.0.0-rc.1"];
    private static readonly string[] Fields = ["dependencies", "optionalDependencies", "devDependencies"];

    public static TheoryData<int> Seeds { get; } =
    [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("CHANGESET_SEEDS") ?? "12", provider: null))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_package_is_told_its_own_changes_once_and_no_other_file_is_touched(int seed)
    {
        var random = new Random(seed);
        var entries = Packages.ToDictionary(package => package, _ => Pick(Ranges));
        var members = Names.Select(name => new Member(name, random.Next(5) == 0, random.Next(8) > 0, Uses())).ToList();
        var (versionsPrivate, ignoresDocs) = (random.Next(2) == 0, random.Next(2) == 0);
        var config = new
        {
            privatePackages = new { version = versionsPrivate },
            ignore = ignoresDocs ? ["**/docs"] : Array.Empty<string>(),
        };
        using var project = new ReleasedProject(
            members.ToDictionary(member => member.Name, member => member.Json),
            JsonSerializer.Serialize(config),
            Pick(["^2.0.0", "^3.0.0"]),
            CatalogsText()
        );
        var atBase = members.ToDictionary(member => member.Name, Published);

        Dictionary<string, string> others = new()
        {
            [".changeset/mine.md"] = "---\nweb: major\n---\n\nMine\n",
            [".changeset/catalogs-ffffffff-00000000.md"] = "---\n\"web\": patch\n---\n\nAnother branch's\n",
        };
        foreach (var (name, text) in others)
            project.Write(name, text);
        project.Files.Commit();

        List<(List<string> Texts, Dictionary<string, string> Wanted)> rounds = [];
        for (var round = 0; round < 4; round++)
        {
            entries[Pick(Packages)] = Pick(Ranges);
            project.Bump(project.Files.Source, CatalogsText());
            var index = random.Next(members.Count);
            members[index] = members[index] with { Uses = Uses() };
            project.WriteManifest(members[index].Name, members[index].Json);

            var before = project.Changesets;
            var check = project.Diff(check: true);
            Assert.Equal(before, project.Changesets);
            project.Release();
            var after = project.Changesets;
            Assert.Equal(before.SequenceEqual(after) ? 0 : 1, check.ExitCode);
            project.Release();
            Assert.Equal(after, project.Changesets);
            Assert.All(others, other => Assert.Equal(other.Value, after[other.Key]));
            rounds.Add(([.. after.Where(file => !others.ContainsKey(file.Key)).Select(file => file.Value)], Wanted()));

            if (random.Next(2) == 0)
                continue;
            project.Files.Commit();
            project.Files.Git("checkout --detach");
            Assert.Equal(0, project.Diff(check: true).ExitCode);
            project.Files.Git("checkout work");
        }

        var parsed = new Queue<string?>(NodeOracle.Ask(Read, [.. rounds.SelectMany(round => round.Texts)]));
        foreach (var (texts, wanted) in rounds)
        {
            var files = texts.ConvertAll(_ => JsonSerializer.Deserialize<string[][]>(parsed.Dequeue()!)!);
            var told = files.SelectMany(file => file[0].Select(name => KeyValuePair.Create(name, Joined(file[1]))));
            Assert.Equal(wanted, told.ToDictionary());
            Assert.Equal(wanted.Values.Distinct().Count(), files.Count);
        }

        string Pick(string[] choices) => choices[random.Next(choices.Length)];

        Dictionary<string, string> Uses() =>
            Packages.Where(_ => random.Next(3) > 0).ToDictionary(each => each, _ => Pick(Fields));

        string CatalogsText() =>
            $"list:\n  root:\n{string.Concat(entries.Select(each => $"    '{each.Key}': '{each.Value}'\n"))}";

        Dictionary<string, string> Published(Member member) =>
            member
                .Uses.Where(use => use.Value != "devDependencies")
                .ToDictionary(
                    use => $"`{use.Key}`{(use.Value == "dependencies" ? "" : $" ({use.Value})")}",
                    use => entries[use.Key]
                );

        Dictionary<string, string> Wanted() =>
            members
                .Where(member => member.HasVersion && (versionsPrivate || !member.IsPrivate))
                .Where(member => !(ignoresDocs && member.Name.EndsWith("docs", StringComparison.Ordinal)))
                .Select(member =>
                    KeyValuePair.Create(member.Name, Joined(Notes(atBase[member.Name], Published(member))))
                )
                .Where(each => each.Value != "")
                .ToDictionary();
    }

    private static string Joined(IEnumerable<string> lines) => string.Join('\n', lines.Order(StringComparer.Ordinal));

    private static IEnumerable<string> Notes(Dictionary<string, string> before, Dictionary<string, string> after) =>
        before
            .Keys.Union(after.Keys)
            .Select(subject =>
                (before.GetValueOrDefault(subject), after.GetValueOrDefault(subject)) switch
                {
                    (null, var to) => $"- {subject} added as `{to}`",
                    (_, null) => $"- {subject} removed",
                    var (from, to) => from == to ? null : $"- {subject} from `{from}` to `{to}`",
                }
            )
            .OfType<string>();

    /// <param name="Uses">The field of each package that it refers to.</param>
    private sealed record Member(string Name, bool IsPrivate, bool HasVersion, Dictionary<string, string> Uses)
    {
        public string Json
        {
            get
            {
                Dictionary<string, object> manifest = new()
                {
                    ["private"] = IsPrivate,
                    ["version"] = HasVersion ? "1.0.0" : "",
                };
                foreach (var uses in Uses.GroupBy(use => use.Value))
                    manifest[uses.Key] = uses.ToDictionary(use => use.Key, _ => "catalog:");
                return JsonSerializer.Serialize(manifest)[1..^1];
            }
        }
    }
}
