using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Rc;

namespace Catalogs.Tests;

/// <summary>What holds after <c>set</c>, <c>use</c> and <c>move</c>, on seeded untidy projects.</summary>
public partial class GroupProperties
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("UPDATE_SEEDS"), out var many)
        ? many
        : 300;

    /// <summary>The refusals that these projects give reason for. Any other is an edit that went wrong.</summary>
    private static readonly string[] Reasons =
    [
        "conflict",
        "split-family",
        "usage",
        "unknown-package",
        "missing-parent",
        "invalid-group-name",
        "replaced-range",
        "folded-setting",
    ];

    [Theory]
    [InlineData("set")]
    [InlineData("use")]
    [InlineData("move entries")]
    [InlineData("move group")]
    public void Only_the_ranges_that_are_reported_change_and_no_comment_is_lost(string kind)
    {
        var done = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var untidy = new UntidyGroups(seed);
            var line = LineFor(kind, untidy);
            var before = string.Join("\n", untidy.Project.Files.Texts.Values);
            try
            {
                done += Check(untidy.Project, line) ? 1 : 0;
            }
            catch (Exception error)
            {
                var after = string.Join("\n", untidy.Project.Files.Texts.Values);
                throw new InvalidOperationException(
                    $"Seed {seed}: {line}\n{error.Message}\n{before}\n=====\n{after}",
                    error
                );
            }
        }
        Assert.InRange(done, Seeds / 4, Seeds);
    }

    private static string LineFor(string kind, UntidyGroups untidy)
    {
        var package = untidy.Pick(UntidyGroups.Packages);
        var group = untidy.Pick(untidy.Groups);
        var target = untidy.Pick([.. untidy.Groups, "fresh", "lts/fresh", "root"]);
        var force = untidy.Chance(50) ? " --force" : "";
        return kind switch
        {
            "set" => $"set {package}@{untidy.Pick(["^2.0.0", ">=1.2.0", "1.10"])} --catalog={target}",
            "use" =>
                $"use {group}{(untidy.Chance(30) ? $" {package}" : "")} --workspaces={untidy.Pick(["*", "web", "packages/*"])}",
            "move entries" => $"move {untidy.Pick([package, "*"])} --from={group} --to={target}{force}",
            _ => $"move --from={group} --to={target}{force}",
        };
    }

    private static bool Check(Monorepo project, string line)
    {
        var (everything, ranges, comments) = (project.Everything, RangesIn(project), CommentsIn(project));
        var files = new Dictionary<string, string>(project.Files.Texts);
        var wasValid = project.Run("validate").ExitCode == 0;
        var check = project.Run($"{line} --check --json");
        Assert.Equal(everything, project.Everything);

        var output = project.Run($"{line} --json");
        var records = output
            .Text.Split('\n')
            .Select(each => JsonNode.Parse(each)!)
            .ToLookup(each => (string?)each["type"]);
        if (output.ExitCode != 0)
        {
            Assert.Equal(everything, project.Everything);
            Assert.Equal(output, check);
            Assert.All(records["error"], error => Assert.Contains((string?)error["code"], Reasons));
            return false;
        }

        var written = project
            .Files.Texts.Where(each => files.GetValueOrDefault(each.Key) != each.Value)
            .Select(each => each.Key)
            .ToList();
        Assert.Equal(
            written.Order(),
            records["summary"].Single()["files"]!.AsArray().Select(each => (string)each!).Order()
        );
        Assert.Equal(written.Count > 0 ? 1 : 0, check.ExitCode);
        Assert.Equal(comments, CommentsIn(project));
        Assert.True(Load(project).Store.IsUpToDate);
        if (wasValid)
            project.Ok("validate");
        if (files.TryGetValue("catalogs.yml", out var source) && source.Contains('\r'))
            Assert.DoesNotContain("\n", project.Catalogs.Replace("\r\n", ""));

        foreach (var record in records["range"])
        {
            var key = $"{record["workspace"]} {record["field"]} {record["package"]}";
            Assert.Equal(ranges[key], (string?)record["from"]);
            ranges[key] = (string)record["to"]!;
        }
        Assert.Equal(ranges, RangesIn(project));
        CheckCommand(project, line, records, written);
        return written.Count > 0;
    }

    private static void CheckCommand(
        Monorepo project,
        string line,
        ILookup<string?, JsonNode> records,
        List<string> written
    )
    {
        var words = line.Split(' ');
        if (words[0] == "set")
        {
            var (package, range) = PackageName.Split(words[1]);
            Assert.Equal(range, project.Ok($"get {package} {words[2]}"));
            Assert.DoesNotContain(written, name => name.EndsWith(".json", StringComparison.Ordinal));
        }
        if (words[0] == "use")
            Assert.DoesNotContain(written, name => name.EndsWith(".yml", StringComparison.Ordinal));
        if (words[0] != "move")
        {
            project.Ok($"{line} --check");
            return;
        }

        if (!words.Contains("--force"))
            Assert.Empty(records["range"]);
        var store = Load(project).Store;
        var gone = records["moved"]
            .Select(each => (string)each["from"]!)
            .Except(records["moved"].Select(each => (string)each["to"]!));
        foreach (var name in gone.Select(GroupName.Parse))
        {
            Assert.Null(store.Catalogs[name]);
            Assert.False(store.Policy.Mentions(name));
            Assert.DoesNotContain(store.Policy.Placements, placement => placement.Group == name);
        }
    }

    private static LoadedProject Load(Monorepo project) =>
        new ProjectLoader(ProjectFolder.Find(project.Files, MemoryFiles.Root, RcFile.UsualName)!).ProjectWithUses()!;

    /// <summary>What Yarn finds in the rc for every reference. It fails if one is broken.</summary>
    private static Dictionary<string, string> RangesIn(Monorepo project)
    {
        var (store, workspaces, _) = Load(project);
        var declared = Declared
            .In(workspaces)
            .Select(each => new OutsideDependency(
                each.Workspace.Id,
                "",
                each.Dependency.Field.Name(),
                each.Dependency.Package,
                each.Range
            ));
        return declared
            .Concat(store.OutsideReferences)
            .ToDictionary(
                each => $"{each.Owner} {each.Field} {each.Package}",
                each => store.Rc.Catalogs.FindReferenced(Ranges.Unpatched(each.Range), each.Package)!.Range
            );
    }

    private static List<string> CommentsIn(Monorepo project) =>
        [.. project.Files.Texts.Values.SelectMany(text => Note().Matches(text)).Select(match => match.Value).Order()];

    [GeneratedRegex(@"# note\d+\.")]
    private static partial Regex Note();
}
