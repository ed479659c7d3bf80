using Catalogs.Yarn;

namespace Catalogs.Tests;

public class ConstraintTests
{
    private static readonly Violation Old = new("web", "Missing field license");

    [Fact]
    public void Migrate_names_only_what_it_broke_with_each_rule_once()
    {
        var project = Judged(
            new([Old]),
            new([Old, new("web", "expected 1"), new("api", "expected 1"), new("api", "no")])
        );
        var warnings = project.Records("migrate", "warning").ConvertAll(each => (string)each["message"]!);
        Assert.Equal(
            ["A constraint now fails in web, api: expected 1", "A constraint now fails in api: no"],
            warnings[..^1]
        );
        Assert.Contains("yarn catalogs inline", warnings[^1]);
        Assert.Contains("a: ^1.0.0", project.Catalogs);
    }

    [Fact]
    public void Migrate_says_nothing_of_constraints_that_failed_before() =>
        Assert.Empty(Judged(new([Old]), new([Old])).Records("migrate", "warning"));

    [Fact]
    public void Many_broken_rules_are_counted()
    {
        var many = Enumerable.Range(0, 25).Select(index => new Violation("web", $"rule {index}"));
        var output = Judged(new([]), new([.. many])).Ok("migrate");
        Assert.Contains("rule 9\n15 more fail", output);
    }

    [Fact]
    public void Constraints_that_cannot_run_are_never_taken_to_pass()
    {
        Assert.Contains("could not be run: no lockfile", Judged(new([], "no lockfile"), new([])).Ok("migrate"));
        Assert.Contains("now stops: Invalid comparator", Judged(new([]), new([], "Invalid comparator")).Ok("migrate"));

        var standalone = Judged(new([]), new([]));
        standalone.IsStandalone = true;
        standalone.Files.Texts["yarn.config.cjs"] = "";
        Assert.Contains("Only Yarn can run the constraints of yarn.config.cjs", standalone.Ok("migrate"));
    }

    /// <summary>Its constraints go by what is on disk.</summary>
    private static Monorepo Judged(ConstraintsAnswer withRanges, ConstraintsAnswer withReferences)
    {
        var project = new Monorepo("list: {}\n", "web: a ^1.0.0", "api: a ^1.0.0").Install();
        project.Yarn.Judge = () =>
            project.Files.Texts["packages/web/package.json"].Contains("catalog:") ? withReferences : withRanges;
        return project;
    }
}
