using System.Text.Json.Nodes;
using Catalogs.Yarn;

namespace Catalogs.Tests;

public class ConstraintTests
{
    private const string Web = "packages/web/package.json";

    private int runs;

    [Theory]
    [InlineData("Invalid field dependencies[\"p7\"]; expected \"p1\", found \"catalog:\"", 3)]
    [InlineData("p7 must be pinned.", 3)]
    [InlineData("Pin it", 16)]
    [InlineData("It must match p1", 18)]
    public void Migrate_leaves_the_package_that_a_rule_is_about_and_moves_the_rest(string text, int mostRuns)
    {
        var project = Judged(100, moved =>
            new(moved("p7") ? [new("api", "No license"), new("web", text)] : [new("api", "No license")])
        );
        Assert.Contains($"a constraint would fail in web: {text}", project.Ok("migrate"));
        Assert.Equal(["p7"], Literals(project));
        Assert.DoesNotContain("p7:", project.Catalogs);
        Assert.InRange(runs, 1, mostRuns);
    }

    [Fact]
    public void Rules_that_pass_run_once()
    {
        var project = Judged(3, _ => new([]));
        Assert.DoesNotContain("constraint", project.Ok("migrate"));
        Assert.Equal((1, 0), (runs, Literals(project).Count));
    }

    [Fact]
    public void A_rule_that_failed_before_holds_nothing_back()
    {
        var project = Judged(3, _ => new([new("web", "p1 has no license")]));
        Assert.DoesNotContain("constraint", project.Ok("migrate"));
        Assert.Empty(Literals(project));
    }

    [Fact]
    public void A_package_that_has_to_match_one_that_stays_stays_too()
    {
        var project = Judged(8, moved => new(
                moved("p1") ? [new("web", "Pin it")]
                : moved("p6") ? [new("web", "They differ")]
                : []
            ));
        project.Ok("migrate");
        Assert.Equal(["p1", "p6"], Literals(project));
    }

    [Fact]
    public void A_rule_that_would_throw_holds_its_package_back()
    {
        var project = Judged(8, moved => new([], moved("p2") || moved("p5") ? "Invalid comparator" : null));
        Assert.Contains("the constraints would stop: Invalid comparator", project.Ok("migrate"));
        Assert.Equal(["p2", "p5"], Literals(project));
    }

    [Fact]
    public void A_rule_against_every_reference_takes_a_bounded_number_of_runs()
    {
        var project = Judged(200, moved =>
            new([], Enumerable.Range(0, 200).Any(index => moved($"p{index}")) ? "No" : null)
        );
        var before = project.Everything;
        Assert.Contains("Nothing to migrate", project.Ok("migrate"));
        Assert.Equal(before, project.Everything);
        Assert.InRange(runs, 1, 40);
    }

    [Fact]
    public void A_check_foretells_it_and_force_moves_it()
    {
        var project = Pinning();
        Assert.Contains("would fail in web: Pin it", project.Refuses("migrate --check"));
        project.Ok("migrate");
        project.Ok("migrate --check");
        Assert.Contains("With these edits, a constraint would fail in web: Pin it", project.Ok("migrate --force"));
        Assert.Empty(Literals(project));
    }

    [Fact]
    public void Validate_and_inline_keep_to_the_constraints_too()
    {
        var project = Pinning();
        project.Ok("set p0@^1.0.0 p1@^1.0.0 p2@^1.0.0");
        Assert.Contains("p1 stays, since a constraint would fail in web: Pin it", project.Ok("validate --fix"));
        Assert.Equal(["p1"], Literals(project));

        project.Yarn.Judge = files => new(Has(project, files, "p2") ? [] : [new("web", "Use the catalog")]);
        Assert.Contains("Use the catalog", project.Ok("inline"));
        Assert.Equal(["p0", "p1"], Literals(project));
        project.Ok("inline --force");
        Assert.Equal(["p0", "p1", "p2"], Literals(project));
    }

    [Fact]
    public void Constraints_that_cannot_run_are_never_taken_to_pass()
    {
        var project = Judged(1, _ => new([], "no lockfile"));
        Assert.Contains("could not be run: no lockfile", project.Refuses("migrate"));

        project.IsStandalone = true;
        project.Files.Texts["yarn.config.cjs"] = "";
        Assert.Contains("Only Yarn can run the constraints of yarn.config.cjs", project.Refuses("migrate"));
        project.Ok("migrate --force");
        Assert.Empty(Literals(project));
        Assert.DoesNotContain("constraint", project.Ok("migrate"));
    }

    private static bool Has(Monorepo project, Dictionary<string, string> files, string package) =>
        files.GetValueOrDefault(Web, project.Files.Texts[Web]).Contains($"\"{package}\":\"catalog:\"");

    private static List<string> Literals(Monorepo project) =>
        [
            .. JsonNode.Parse(project.Files.Texts[Web])!["dependencies"]!
                .AsObject()
                .Where(each => (string?)each.Value != "catalog:")
                .Select(each => each.Key),
        ];

    private Monorepo Pinning() => Judged(3, moved => new(moved("p1") ? [new("web", "Pin it")] : []));

    /// <param name="rules">They are told whether a package is a reference.</param>
    private Monorepo Judged(int count, Func<Func<string, bool>, ConstraintsAnswer> rules)
    {
        var packages = Enumerable.Range(0, count).Select(index => $"p{index}").ToList();
        var listed = string.Join(", ", packages.Select(package => $"{package} ^1.0.0"));
        var project = new Monorepo("list: {}\n", $"web: {listed}", $"api: {listed}");
        packages.ForEach(package => project.Publish(package, "1.0.0"));
        project.Yarn.Judge = files =>
        {
            runs++;
            return rules(package => Has(project, files, package));
        };
        return project.Install();
    }
}
