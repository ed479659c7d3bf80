using Catalogs.Features.Install;

namespace Catalogs.Tests;

/// <summary>What Renovate and Dependabot do to a project, and what their branches are told.</summary>
public class BotTests
{
    private const string List = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n";
    private const string Aliased = "list:\n  root: &default\n    a: ^1.0.0\n    b: ^1.0.0\n  default: *default\n";
    private const string Apply = ".yarnrc.yml is out of date. Run 'yarn catalogs apply' to update it.";

    private const string Pull =
        ".yarnrc.yml is out of date. It has edits that catalogs.yml lacks. "
        + "Run 'yarn catalogs pull' to keep them, or 'yarn catalogs apply' to drop them.";

    [Theory]
    [InlineData("apply --check")]
    [InlineData("validate")]
    [InlineData("prune")]
    public void Applying_is_advised_first_only_where_the_rc_was_not_edited(string line)
    {
        using var project = new GitProject(List);
        project.EditSource("a: ^1.0.0", "a: ^0.9.0");
        Assert.StartsWith(Apply, project.Run(line).Output);
        project.EditRc("b: ^1.0.0", "b: ^0.1.0");
        Assert.StartsWith(Pull, project.Run(line).Output);

        project.Source = List;
        project.Commit();
        Assert.StartsWith(Pull, project.Run(line).Output);
        project.MoveTo("clone --depth=1");
        Assert.StartsWith(
            ".yarnrc.yml is out of date. If a bot or a person has edited it, run 'yarn catalogs pull' to keep those "
                + "edits. Otherwise run 'yarn catalogs apply'.",
            project.Run(line).Output
        );
    }

    [Fact]
    public void An_install_that_skips_builds_passes_an_edit_of_the_rc_alone()
    {
        using var project = new GitProject(List);
        var renovate = new InstallRequest { SkipsBuilds = true, MayApply = true };
        project.EditRc("a: ^1.0.0", "a: ^2.0.0");
        Assert.Equal(new Ran(0, Pull), project.Step("install", renovate));
        Assert.Equal(new Ran(1, Pull), project.Step("install", renovate with { MayApply = false }));
        Assert.Equal(new Ran(1, Pull), project.Step("install", renovate with { SkipsBuilds = false }));

        project.EditSource("b: ^1.0.0", "b: ^2.0.0");
        Assert.Equal(new Ran(1, Pull), project.Step("install", renovate));
        project.EditRc("a: ^2.0.0", "a: ^1.0.0");
        Assert.Equal(new Ran(1, Apply), project.Step("install", renovate));
    }

    [Fact]
    public void The_default_alias_follows_an_edit_of_root()
    {
        using var project = new GitProject(Aliased);
        project.EditRc("catalog:\n  a: ^1.0.0", "catalog:\n  a: ^2.0.0");
        Assert.EndsWith("Run 'yarn install' to install the new ranges.", project.Pull().Output);
        Assert.Equal(Aliased.Replace("a: ^1.0.0", "a: ^2.0.0"), project.Source);
        project.AssertUpToDate();
    }

    [Theory]
    [InlineData("  default: *default\n", "^3.0.0")]
    [InlineData("  default: {a: ^1.0.0, b: ^1.0.0}\n", "^1.0.0")]
    [InlineData("  default: {<<: *default, a: ^1.0.0}\n", "^1.0.0")]
    public void A_default_that_was_edited_or_has_its_own_range_keeps_it(string group, string range)
    {
        using var project = new GitProject(Aliased.Replace("  default: *default\n", group));
        project.EditRc("    a: ^1.0.0", $"    a: {range}");
        project.EditRc("catalog:\n  a: ^1.0.0", "catalog:\n  a: ^2.0.0");
        var rc = project.Rc;
        Assert.Equal(0, project.Pull().ExitCode);
        Assert.Equal(rc, project.Rc);
        project.AssertUpToDate();
    }
}
