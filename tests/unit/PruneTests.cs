using System.Text.Json.Nodes;
using Catalogs.Features.Remove;
using Catalogs.Model;

namespace Catalogs.Tests;

/// <summary>Which entries go when nothing uses them, for <c>prune</c>, <c>inline</c> and <c>yarn remove</c>.</summary>
public class PruneTests
{
    private const string List = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n    c: ^1.0.0\n";
    private const string Auto = "options:\n  prune: auto\n";

    private const string Staged =
        "together: [[a, b]]\nlist:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n  root/next:\n    a: ^2.0.0\n    b: ^2.0.0\n";

    [Fact]
    public void Names_and_globs_limit_what_is_pruned()
    {
        var project = new Monorepo(List, "web: a catalog:");
        Assert.Contains("without --check", project.Refuses("prune b --check"));
        Assert.Contains("'bb' is not in any group", project.Refuses("prune b bb"));
        Assert.Contains("a is in use, so it stays", project.Ok("prune a b"));
        Assert.Equal(List.Replace("    b: ^1.0.0\n", ""), project.Catalogs);
        Assert.DoesNotContain("stays", project.Ok("prune *"));
        Assert.Equal("list:\n  root:\n    a: ^1.0.0\n", project.Catalogs);
    }

    [Fact]
    public void An_unused_override_stays_as_long_as_its_family_needs_it()
    {
        var project = new Monorepo(Staged, "web: a catalog:, b catalog:", "next: a catalog:root/next").Install();
        Assert.Contains("Nothing uses b in 'root/next', but it stays", project.Ok("prune"));
        Assert.Equal(Staged, project.Catalogs);
        project.Files.Texts["packages/next/package.json"] = "{}";
        project.Ok("prune");
        Assert.DoesNotContain("root/next", project.Catalogs);
    }

    [Theory]
    [InlineData("^1.0.0", true)]
    [InlineData("npm:^1.0.0", true)]
    [InlineData("^1.0.1", false)]
    public void List_marks_an_override_that_changes_nothing(string range, bool isMarked)
    {
        var project = new Monorepo($"{List}  root/x: {{}}\n  root/x/y:\n    a: {range}\n");
        Assert.Equal(isMarked, project.Ok("list").Contains("same as root"));
        var marked = project.Records("list", "entry").FindAll(each => (bool?)each["redundant"] == true);
        Assert.Equal(isMarked ? ["root/x/y"] : [], marked.Select(each => (string?)each["group"]));
    }

    [Fact]
    public void What_Yarn_says_a_plugin_adds_is_a_use()
    {
        var project = new Monorepo(List, "web: a catalog:").Install();
        project.Yarn.PluginUses.AddRange([new("web", "b", "catalog:"), new("other", "a", "catalog:")]);
        project.Ok("inline a");
        project.Ok("prune");
        Assert.Equal(List.Replace("    c: ^1.0.0\n", ""), project.Catalogs);
    }

    [Theory]
    [InlineData("factory: () => ({hooks: {registerPackageExtensions() {}}})", true)]
    [InlineData("factory: () => ({hooks: {reduceDependency() {}}})", true)]
    [InlineData("module.exports = require('./elsewhere')", true)]
    [InlineData(null, true)]
    [InlineData("factory: () => ({commands: []})", false)]
    public void Without_Yarn_an_installed_package_keeps_its_entry_if_a_plugin_could_use_it(string? code, bool could)
    {
        var project = new Monorepo(List, "web: a catalog:, b ^2.0.0").Install().SaveLockfile();
        project.Files.Texts[".yarnrc.yml"] +=
            "plugins:\n  - path: other.cjs\n  - .yarn/plugins/@yarnpkg/plugin-catalogs.cjs\n";
        if (code is not null)
            project.Files.Texts["other.cjs"] = code;
        project.IsStandalone = true;

        Assert.Equal(could, project.Ok("list").Contains("The plugin other.cjs can add references"));
        Assert.Equal(could ? 1 : 0, project.Run("move a --from=root --to=build").ExitCode);
        Assert.Equal(could, project.Ok("prune").Contains("the entries for b stay"));
        Assert.Equal(could, project.Catalogs.Contains("b:"));
        Assert.DoesNotContain("c:", project.Catalogs);
    }

    [Fact]
    public void Removing_a_last_use_is_only_told_without_the_option()
    {
        var project = new Monorepo(List, "web: a catalog:, b catalog:", "api: b catalog:").Install();
        Assert.Equal(
            "That was the last use of a in the group 'root'.\nTo take it out of catalogs.yml, run 'yarn catalogs prune a'.",
            Remove(project, "packages/web", "a", "b")
        );
        Assert.Equal(List, project.Catalogs);
    }

    /// <summary>Whatever is removed, what went is what a reference reached before and none reaches now.</summary>
    [Fact]
    public void Removing_takes_out_the_entries_that_lose_their_last_use_and_no_other()
    {
        string[] packages = ["a", "b", "c"];
        string[] groups = ["root", "root/x", "root/x/y", "other"];
        var pruned = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var lines = groups.SelectMany(group =>
                packages
                    .Where(_ => group is "root" or "other" || random.Next(2) == 0)
                    .Select(package => $"    {package}: '~1.0.{random.Next(2)}'  # {group} {package}")
                    .Prepend($"  {group}:")
            );
            var text = $"{Auto}list:\n{string.Join('\n', lines)}\n".ReplaceLineEndings(seed % 3 == 0 ? "\r\n" : "\n");
            var uses = Enumerable
                .Range(0, 9)
                .Select(index =>
                    (Workspace: $"w{index / 3}", Package: packages[index % 3], Group: groups[random.Next(4)])
                )
                .ToList();
            var manifests = uses.GroupBy(
                use => use.Workspace,
                use => $"{use.Package} {GroupName.Parse(use.Group).Reference}"
            );
            var project = new Monorepo(
                text,
                [.. manifests.Select(each => $"{each.Key}: {string.Join(", ", each)}")]
            ).Install();
            var removed = packages.Where(_ => random.Next(2) == 0).ToArray();
            var kept = uses.FindAll(use => use.Workspace != "w0" || !removed.Contains(use.Package));

            Remove(project, "packages/w0", removed);
            var lost = uses.Select(Reached).Except(kept.Select(Reached)).ToList();
            Assert.Equal(Entries(text).Except(lost), Entries(project.Catalogs));
            Assert.DoesNotContain("up to date", project.Ok("validate"));
            pruned += lost.Count;

            string Reached((string Workspace, string Package, string Group) use) =>
                GroupName
                    .Parse(use.Group)
                    .Lineage()
                    .Select(group => $"{group} {use.Package}")
                    .Where(Entries(text).Contains)
                    .MaxBy(each => each.Length)!;
        }
        Assert.True(pruned > 100);

        static IEnumerable<string> Entries(string text) =>
            text.Split('\n')
                .Where(line => line.StartsWith("    ", StringComparison.Ordinal))
                .Select(line => line.Split("  # ")[1].Trim());
    }

    /// <summary>As Yarn does it: in memory first, and on disk once the engine has had its say.</summary>
    private static string Remove(Monorepo project, string workspace, params string[] packages)
    {
        var path = $"{workspace}/package.json";
        var before = project.Files.Texts[path];
        var manifest = JsonNode.Parse(before)!;
        foreach (var package in packages)
            manifest["dependencies"]!.AsObject().Remove(package);
        project.Files.Texts[path] = manifest.ToJsonString();
        var request = new RemovedRequest { Workspaces = project.Yarn.Manifests().Workspaces };

        project.Files.Texts[path] = before;
        project.IsStandalone = true;
        var output = project.Step("removed", request).Succeeded();
        project.Files.Texts[path] = manifest.ToJsonString();
        return output;
    }
}
