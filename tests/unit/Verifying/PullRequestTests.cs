using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary><c>--format=markdown</c> for <c>upgrade</c> and <c>audit --fix</c>.</summary>
public class PullRequestTests
{
    [Fact]
    public void What_needs_attention_comes_first_then_a_row_for_each_family_then_the_lockfile()
    {
        var project = new Monorepo(
            "list:\n  root:\n    a: 1.0.0\n    b: 1.0.0\n    c: 1.0.0\nskip:\n  d@>=1.2.0: see @acme/team\n",
            "web: a catalog:, b catalog:, c catalog:, d 1.0.0, e 1.0.0",
            "api: a catalog:"
        )
            .PublishTogether(Monorepo.Usual, "a", "b")
            .Publish("d", Monorepo.Usual)
            .Publish("e", "1.0.0[deep 1.0.0] 1.0.1[deep 1.1.0]")
            .Publish("deep", "1.0.0 1.1.0")
            .Install()
            .Failing("web c 2.0.0");
        project.Registry.Repositories["e"] = "https://code.example.com/e.git";
        project.Registry.Repositories["c"] = "http://code.example.com/c.git";
        Assert.Equal(
            """
            Upgrade 5 packages

            **Verified** by `check`.

            ### Fails

            With `c` `2.1.0`, `check` fails:

                it broke

            Raised only to `c` `1.2.0`. To see it again, run `yarn up c@2.1.0 && yarn exec check`.

            ### Majors

            - `a`, `b` from `1.0.0` to `2.1.0`

            ### Held back

            - `d`, kept from `2.1.0`: `"d@>=1.2.0" skips 2.1.0 (see @acme/team)`

            ### Changes

            | Package | From | To | Level | Workspaces | Link |
            | --- | --- | --- | --- | --- | --- |
            | `a`, `b` | `1.0.0` | `2.1.0` | major | `api`, `web` | [releases](https://github.com/acme/a/releases) |
            | `c` | `1.0.0` | `1.2.0` | minor | `web` |  |
            | `d` | `1.0.0` | `1.0.1` | patch | `web` |  |
            | `e` | `1.0.0` | `1.0.1` | patch | `web` | [source](https://code.example.com/e) |

            <details><summary>1 other change in yarn.lock</summary>

            | Package | From | To |
            | --- | --- | --- |
            | `deep` | `1.0.0` | `1.1.0` |

            </details>
            """,
            project.Ok("upgrade --allow=major --verify=check --format=markdown")
        );
    }

    [Fact]
    public void A_move_in_the_lockfile_alone_has_its_row_and_a_check_fails()
    {
        var project = new Monorepo("list:\n  root:\n    a: ^1\n", "web: a catalog:").Install("a@^1 1.0.0");
        var foretold = project.Refuses("upgrade --check --format=markdown");
        Assert.StartsWith("Upgrade a to 1.2.0\n\n**Not verified.**", foretold);
        Assert.Contains("| `a` | `1.0.0` | `1.2.0` | minor | `web` |  |\n\n1 major waits: `a`.", foretold);
        Assert.Equal(foretold, project.Ok("upgrade --format=markdown"));
        Assert.StartsWith("Nothing to upgrade\n\nNo version changes.", project.Ok("upgrade --format=markdown"));
    }

    [Theory]
    [InlineData("javascript:alert(1)")]
    [InlineData("https://example.com/a)[x](https://evil.example")]
    [InlineData("https://example.com/a b")]
    [InlineData("git://example.com/a")]
    public void Only_a_plain_https_address_becomes_a_link(string repository)
    {
        var project = new Monorepo("list: {}\n", "web: a 1.0.0").Install();
        project.Registry.Repositories["a"] = repository;
        Assert.Contains("| minor | `web` |  |", project.Ok("upgrade --format=markdown"));
    }

    [Fact]
    public void Types_link_to_their_folder()
    {
        var project = new Monorepo("list: {}\n", "web: @types/x 1.0.0").Publish("@types/x", Monorepo.Usual).Install();
        project.Registry.Repositories["@types/x"] = "https://github.com/DefinitelyTyped/DefinitelyTyped.git";
        Assert.Contains(
            "[source](https://github.com/DefinitelyTyped/DefinitelyTyped/tree/HEAD/types/x)",
            project.Ok("upgrade --format=markdown")
        );
    }

    [Fact]
    public void A_steps_output_cannot_leave_its_block()
    {
        var project = new Monorepo("list: {}\n", "web: a 1.0.0").Install();
        project.Yarn.Steps = run =>
            run.Words[0] == "exec" && project.Installed != "web a 1.0.0"
                ? new RunAnswer(false, "```\r</details>\n\n@acme/team \a")
                : null;
        var body = project.Ok("upgrade --verify=check --format=markdown");
        Assert.StartsWith("Skip the versions that fail\n", body);
        Assert.Contains("fails:\n\n    ```\n    </details>\n    @acme/team \\x07\n\nLeft at", body);
    }

    [Fact]
    public void A_huge_upgrade_fits_and_says_what_is_left_out()
    {
        var names = Enumerable.Range(0, 400).Select(index => $"{new string('p', 120)}{index}").ToList();
        var project = new Monorepo("list: {}\n", $"web: {string.Join(", ", names.Select(name => $"{name} 1.0.0"))}");
        names.ForEach(name => project.Publish(name, Monorepo.Usual));
        var body = project.Install().Ok("upgrade --allow=major --format=markdown");
        Assert.InRange(body.Length, 55_000, 65_536);
        Assert.Matches("(?s)### Majors.*more are left out for length.*### Changes.*more are left out for length", body);
    }

    [Fact]
    public void Fixes_have_the_open_advisories_first()
    {
        var project = new Monorepo("list: {}\n", "web: a 1.0.0, b 1.0.0")
            .Install()
            .Warn("a", "<1.0.1")
            .Warn("b", "*", "low");
        var output = project.Run("audit --fix --format=markdown");
        Assert.Equal(1, output.ExitCode);
        Assert.Matches(
            @"^Fix 1 advisory in a\n\n\*\*Not verified.*\n\n### Still open\n\n.*\n.*\n\| low \| `b 1.0.0` \| `Flaw 2` <https://example.com/2> \| `.+` \|\n\n"
                + @"### Fixed\n\n.*\n.*\n\| high \| `a 1.0.0` \| `Flaw 1` <https://example.com/1> \|\n\n### Changes\n",
            output.Text
        );
    }
}
