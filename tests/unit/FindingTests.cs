namespace Catalogs.Tests;

/// <summary>What <c>validate</c> says, and how it writes exceptions.</summary>
public class FindingTests
{
    [Theory]
    [InlineData("a", 0)]
    [InlineData("web/a", 0)]
    [InlineData("a@catalog:", 0)]
    [InlineData("api/a", 1)]
    [InlineData("a@^1.0.0", 1)]
    public void A_broken_reference_only_warns_if_a_resolution_replaces_it(string key, int exitCode)
    {
        var output = new Monorepo("list: {}", "web: a catalog:").WithResolutions($"{key} 1.0.1").Run("validate");
        Assert.Equal(exitCode, output.ExitCode);
        Assert.Equal(
            exitCode == 0,
            output.Text.Contains($"It installs only because the resolution \"{key}\" replaces it.")
        );
    }

    [Fact]
    public void A_range_that_no_resolver_takes_is_a_warning_at_its_line()
    {
        const string Catalogs = """
            list:
              root:
                a: ^3.0.1,
                b: custom:anything, at all
                c: ${C:-^1;}
                d: patch:d@npm%3A^1,#./d.patch
                e: jsr:@std/fs@^1
            """;
        var repo = new Monorepo(Catalogs, "web: f ^^1, peer g ^^1");
        Assert.Equal(
            ["catalogs.yml:3 a", "catalogs.yml:5 c", "catalogs.yml:6 d", "packages/web/package.json:1 f"],
            Places()
        );
        repo.Files.Texts.Remove("catalogs.yml");
        repo.Files.Texts[".yarnrc.yml"] = "catalog:\n  a: ^3.0.1,\n";
        Assert.Equal([".yarnrc.yml:2 a", "packages/web/package.json:1 f"], Places());

        List<string> Places() =>
            repo.Records("validate", "warning").ConvertAll(each => $"{each["file"]}:{each["line"]} {each["package"]}");
    }

    [Theory]
    [InlineData("^9.5.2", "^5", "downgrade")]
    [InlineData("^0.1.0", "^0.2.0", "upgrade")]
    public void Across_majors_keeping_the_range_comes_first(string literal, string entry, string move) =>
        Assert.Contains(
            $"its entry, {entry}, is on another major. To keep the range, run 'yarn catalogs validate --accept a'. "
                + $"To {move}, write \"catalog:\", or run 'yarn catalogs validate --fix --force a'.",
            new Monorepo($"list: {{root: {{a: {entry}}}}}", $"web: a {literal}").Ok("validate")
        );

    [Theory]
    [InlineData("^5.2.0", "^5", "can downgrade it")]
    [InlineData("^5.0.0", "^5.2.0", "can change the installed version")]
    [InlineData("latest", "^5", "can change the installed version")]
    public void Forcing_is_advised_with_its_cost(string literal, string entry, string cost) =>
        Assert.Contains(
            $"Write \"catalog:\" ({entry}), or run 'yarn catalogs validate --fix --force a'. Either {cost}. "
                + "To keep the range, run 'yarn catalogs validate --accept a'.",
            new Monorepo($"list: {{root: {{a: {entry}}}}}", $"web: a {literal}").Ok("validate")
        );

    [Theory]
    [InlineData("", "'@s/a': ^2", "['@s/a']", "[web]")]
    [InlineData("", "\"@s/a\": ^2", "[\"@s/a\"]", "[web]")]
    [InlineData("x-note: \"one\"\n", "'@s/a': '^2'", "['@s/a']", "[web]")]
    [InlineData("options: {default: ['root']}\n", "'@s/a': ^2", "['@s/a']", "['web']")]
    [InlineData("exceptions:\n  - packages: ['b']\n", "\"@s/a\": \"^2\"", "['@s/a']", "['web']")]
    public void Exceptions_are_quoted_like_the_file(string head, string entry, string packages, string workspaces)
    {
        var repo = new Monorepo($"{head}list:\n  root:\n    {entry}\n", "web: @s/a ^1");
        repo.Ok("validate --accept");
        Assert.Contains($"  - packages: {packages}\n    workspaces: {workspaces}\n", repo.Catalogs);
    }
}
