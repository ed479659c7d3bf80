namespace Catalogs.Tests;

public class UseTests
{
    private const string List = "list:\n  root: {a: ^1.0.0, b: ^1.0.0, c: ^2.0.0}\n  next: {a: ^2.0.0, c: ^1.0.0}\n";
    private const string All = "a catalog:, b catalog:, c catalog:";

    [Fact]
    public void It_takes_what_the_group_serves_and_lists_the_rest()
    {
        var project = new Monorepo(List, $"api: {All}", $"web: {All}") { Folder = "packages/web" }.Install();
        Assert.Contains("2 references in 1 workspace can point at 'next'", project.Refuses("use next --check"));
        Assert.Equal(
            """
            catalog: → catalog:next in web: a, c

            a: ^1.0.0 → ^2.0.0 (major) in web
            c: ^2.0.0 → ^1.0.0 (downgrade, major) in web

            b: catalog: stays in web; 'next' has no such entry

            ✓ Pointed 2 references in 1 workspace at 'next'
            """,
            project.Ok("use next")
        );
        Assert.Equal("api a 1.2.0, api b 1.2.0, api c 2.1.0, web a 2.1.0, web b 1.2.0, web c 1.2.0", project.Installed);
        Assert.EndsWith("✓ No reference to change", project.Ok("use next --check"));
    }

    [Fact]
    public void References_that_stay_alike_share_a_line() =>
        Assert.Contains(
            "\nb, c: catalog: stays in web; 'lone' has no such entry\n",
            new Monorepo(List + "  lone: {a: ^2.0.0}\n", $"web: {All}").Ok("use lone --workspaces=web")
        );

    [Fact]
    public void Records_say_what_each_reference_comes_to_stand_for()
    {
        var project = new Monorepo(List, $"web: {All}");
        Assert.Equal(
            """
            {"type":"dependency","file":"packages/web/package.json","workspace":"web","field":"dependencies","package":"c","from":"catalog:","to":"catalog:next","resolved":"^1.0.0","downgrade":true,"major":true}
            {"type":"range","workspace":"web","field":"dependencies","package":"c","from":"^2.0.0","to":"^1.0.0","downgrade":true,"major":true}
            {"type":"summary","ok":true,"errors":0,"warnings":0,"files":["packages/web/package.json"]}
            """,
            project.Ok("use next c --workspaces=packages/* --json")
        );
    }

    [Fact]
    public void A_named_package_brings_its_family_or_is_refused()
    {
        var project = new Monorepo(
            "together: [[a, b]]\nlist:\n  root: {a: ^1, b: ^1, c: ^1}\n  root/next: {a: ^2, b: ^2, c: ^2}\n  lone: {a: ^2}\n",
            $"web: {All}"
        ).Install();
        Assert.StartsWith(
            "a moves together with b, for which 'lone' has no",
            project.Refuses("use lone a --workspaces=web")
        );
        project.Ok("use root/next a --workspaces=web");
        Assert.Equal("web a 2.1.0, web b 2.1.0, web c 1.2.0", project.Installed);
        project.Ok("use root --workspaces=web");
        Assert.StartsWith(
            "a ^2 and b 1.2.0 would split their family in web.",
            project.Refuses("use lone --workspaces=web")
        );
    }

    [Theory]
    [InlineData("use nxet", "There is no group 'nxet'. Did you mean 'next'?")]
    [InlineData("use next --workspaces=web --workspaces=wbe", "'wbe' matches no workspace. Did you mean 'web'?")]
    [InlineData("use next --workspaces=package/*", "Did you mean 'packages/*'?")]
    [InlineData("use next --workspaces=packages/wep", "Did you mean 'packages/web'?")]
    [InlineData("use next --workspaces=[w]eb", "is not a pattern of workspaces")]
    [InlineData("use next a b --workspaces=web", "'next' has no entry for b. It is in 'root' (^1.0.0).")]
    [InlineData("use next a --workspaces=api", "run 'yarn catalogs migrate a --catalog=next'")]
    [InlineData("use next a", "a is not a reference in top.")]
    [InlineData("use next z* --workspaces=web", "'z*' is not a reference in web.")]
    public void What_cannot_be_done_whole_is_refused(string line, string message) =>
        Assert.Contains(message, new Monorepo(List, $"web: {All}", "api: a ^1.0.0").Refuses(line));

    [Fact]
    public void Patched_and_peer_references_follow_and_literals_stay()
    {
        var project = new Monorepo(
            "options: {peerReferences: true, validation: off}\n" + List,
            "web: a patch:a@catalog%3A#~/a.patch, peer a catalog:",
            "api: a ^1.0.0"
        )
        {
            IsStandalone = true,
        };
        Assert.Contains("a: ^1.0.0 stays in api; it is a literal", project.Ok("use next a --workspaces=*"));
        Assert.EndsWith(
            """{"a":"patch:a@catalog%3Anext#~/a.patch"},"peerDependencies":{"a":"catalog:next"}}""",
            project.Files.Texts["packages/web/package.json"]
        );
    }

    [Fact]
    public void A_resolution_is_neither_switched_nor_moved_in_passing()
    {
        var project = new Monorepo(List, $"web: {All}").WithResolutions("a@catalog: 1.0.1", "c catalog:").Install();
        Assert.Contains("add the key \"a@catalog:next\"", project.Refuses("use next a --workspaces=web"));
        Assert.Contains("c: catalog: stays in top; a resolution holds for every workspace", project.Ok("use next"));
        Assert.Contains(
            "a: catalog: stays in web; the resolution \"a@catalog:\"",
            project.Ok("use next --workspaces=*")
        );
        Assert.Equal("web a 1.0.1, web b 1.2.0, web c 1.2.0", project.Installed);
    }
}
