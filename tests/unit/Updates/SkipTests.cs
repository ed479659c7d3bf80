namespace Catalogs.Tests;

/// <summary>The versions that <c>skip</c> keeps out.</summary>
public class SkipTests
{
    private const string List = "list:\n  root:\n    a: 1.0.0\n";

    [Theory]
    [InlineData("upgrade")]
    [InlineData("up *")]
    public void An_upgrade_takes_the_highest_version_that_no_line_covers_and_shows_the_reason(string command)
    {
        var project = new Monorepo(
            $"skip:\n  a@1.2.0: breaks the docs\n  'a@>=2':\n{List}",
            "web: a catalog:"
        ).Install();
        var held = Assert.Single(project.Records(command, "held"));
        Assert.Equal(("skip", "web a 1.0.1"), ((string?)held["cause"], project.Installed));
        Assert.Contains("a stays at 1.0.1: \"a@1.2.0\" skips 1.2.0 (breaks the docs)", project.Ok("upgrade"));
        project.Ok("outdated --check");
    }

    [Theory]
    [InlineData("[b ^1.0.0]", "b 1.0.1")]
    [InlineData("[c ^1.0.1]", "b 1.0.1")]
    public void A_range_that_an_upgrade_brings_in_takes_no_skipped_version(string dependencies, string taken)
    {
        var project = new Monorepo($"skip: {{b@1.2.0: leaks, c@1.2.0: hangs}}\n{List}", "web: a catalog:")
            .Publish("a", $"1.0.0 1.1.0{dependencies}")
            .Publish("c", "1.0.0[b 1.0.0] 1.0.1[b ^1.0.0] 1.2.0")
            .Install();
        project.Ok("upgrade");
        Assert.Equal("web a 1.1.0", project.Installed);
        var locked = project.Yarn.Lockfile.Values.Select(each => $"{each.Name} {each.Version}").Distinct();
        Assert.Equal([taken], locked.Where(each => each.StartsWith('b')));
    }

    [Fact]
    public void A_version_that_cannot_do_without_a_skipped_one_is_held_until_it_is_named()
    {
        var project = new Monorepo($"skip: {{b@1.2.0: leaks}}\n{List}", "web: a catalog:")
            .Publish("a", "1.0.0 1.1.0[b ^1.0.0] 1.2.0[b ^1.2.0]")
            .Publish("b", "1.0.0 1.2.0")
            .Install();
        Assert.Contains(
            "a stays at 1.1.0: 1.2.0 brings in b 1.2.0, which is skipped by \"b@1.2.0\" (leaks). "
                + "To accept that, run 'yarn up a@1.2.0'",
            project.Ok("upgrade")
        );
        Assert.Contains("b 1.2.0, which comes with a, is skipped by \"b@1.2.0\" (leaks).", project.Ok("up a@1.2.0"));
        Assert.Equal("web a 1.2.0", project.Installed);
    }

    [Fact]
    public void Naming_a_package_overrides_a_line_and_says_so()
    {
        var project = new Monorepo($"skip: {{'a@>=2': needs a migration}}\n{List}", "web: a catalog:").Install();
        Assert.Contains(
            "a moves because you chose it, although \"a@>=2\" skips 2.1.0 (needs a migration).",
            project.Ok("up a")
        );
        Assert.Equal(("web a 2.1.0", true), (project.Installed, project.Catalogs.Contains("a@>=2")));
    }

    [Fact]
    public void A_line_goes_once_every_range_of_its_package_is_past_it()
    {
        const string Kept = "  # ours\n  b@1.0.1: y\n";
        var project = new Monorepo(
            $"skip:\n  a@1.0.1: x\n{Kept}{List}exceptions: [{{packages: [b], workspaces: [old]}}]\n",
            "web: a catalog:, b 1.0.0",
            "old: b 1.0.0"
        ).Install();
        Assert.Contains("The line \"a@1.0.1\" of 'skip' goes", project.Ok("upgrade"));
        Assert.StartsWith($"skip:\n{Kept}list:", project.Catalogs);

        project.Ok("up b");
        Assert.StartsWith("list:", project.Catalogs);
    }

    [Theory]
    [InlineData("skip: {a: why}", "catalogs.yml:1:8: error: 'a' names no versions to skip")]
    [InlineData("skip: {a@latest: why}", "'a@latest' names no versions to skip")]
    [InlineData("skip: [a@1]", "a map of package@range to a reason")]
    [InlineData("verify: [{run: a, each: b}]", "either 'run' with a command, or 'each'")]
    [InlineData("verify: [{run: a, timeout: soon}]", "a time of up to a day")]
    public void A_mistake_is_reported_with_its_place(string settings, string message)
    {
        var project = new Monorepo(List);
        project.Files.Texts["catalogs.yml"] = $"{settings}\n{List}";
        Assert.Contains(message, project.Refuses("validate"));
    }
}
