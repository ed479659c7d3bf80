using System.Text.RegularExpressions;

namespace Catalogs.Tests;

public class AnchorTests
{
    [Theory]
    [InlineData("x-v: &v ^1.0.0 # ours\nlist:\n  root:\n    a: *v\n    b: *v\n")]
    [InlineData("x-all:\n  - {main: &v ^1.0.0}\nlist:\n  root: {a: *v, b: *v}\n")]
    [InlineData("x-base: &base\n  a: ^1.0.0\nlist:\n  root:\n    <<: *base\n    b: ^1.0.0\n")]
    [InlineData("x-v: &v ^1.0.0\nx-base: &base {a: *v, b: *v}\nlist:\n  root: *base\n")]
    [InlineData("list:\n  root:\n    a: &v ^1.0.0\n    b: *v\nx-copy: *v\n")]
    public void An_anchor_under_a_key_of_the_users_changes_with_all_of_its_aliases(string catalogs)
    {
        var project = new Monorepo(catalogs, "web: a catalog:, b catalog:").Install();
        project.Ok("upgrade --allow=major");
        Assert.Equal(catalogs.Replace("^1.0.0", "^2.1.0"), project.Catalogs);
    }

    [Fact]
    public void It_stays_for_an_alias_that_does_not_change()
    {
        const string Catalogs = "x-v: &v ^1.0.0\nx-other: ^1.0.0\nlist:\n  root:\n    a: *v\n    b: *v\n";
        var project = new Monorepo(Catalogs, "web: a catalog:, b catalog:").Install();
        project.Ok("set a@^2.0.0");
        Assert.Equal(Catalogs.Replace("a: *v", "a: ^2.0.0"), project.Catalogs);
    }

    [Theory]
    [InlineData("\n    <<: *base # shared\n    c: ^1.0.0\n")]
    [InlineData("\n    <<: # shared\n      - *base # first\n    c: ^1.0.0\n")]
    [InlineData("\n    <<: [\n      *base, # first\n    ] # shared\n")]
    [InlineData(" {\n    <<: *base, # shared\n    c: ^1.0.0\n  }\n")]
    public void Move_keeps_the_comments_of_a_merge(string web)
    {
        string[] lines =
        [
            "a --from=web --to=site",
            "a b --from=web --to=site",
            "--from=web --to=tools",
            "--from=base --to=tools",
        ];
        foreach (var line in lines)
        {
            var catalogs = $"list:\n  base: &base\n    a: ^1.0.0\n    b: ^1.0.0\n  web:{web}  tools:\n    d: ^1.0.0\n";
            var project = new Monorepo(catalogs, "one: a catalog:web") { IsStandalone = true };
            project.Ok($"move {line}");
            Assert.Equal(CommentsIn(catalogs), CommentsIn(project.Catalogs));
        }

        static string CommentsIn(string text) =>
            string.Join(' ', Regex.Matches(text, "#.*").Select(each => each.Value).Order());
    }
}
