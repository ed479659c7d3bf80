using Catalogs.Features.Install;
using static Catalogs.Tests.Releases.ReleasedProject;

namespace Catalogs.Tests.Releases;

/// <summary>Entries that lead to a workspace, and the tools that release it.</summary>
public class WorkspaceEntryTests
{
    private const string Fix = "To keep the workspace, change the entry to ";

    private static ReleasedProject WithEntry(string range, string config = "{}", string tool = "^2.0.0") =>
        new(new() { ["ui"] = Using(), ["web"] = Using("ui") }, config, tool, $"list:\n  root:\n    ui: '{range}'\n");

    private static string Warnings(ReleasedProject project)
    {
        var ran = project.Files.Run("validate");
        Assert.True(ran.ExitCode == 0, ran.Output);
        return string.Join('\n', ran.Output.Split('\n').Where(line => line.Contains(Fix)));
    }

    [Theory]
    [InlineData("^1.0.0", "fails", "workspace:^")]
    [InlineData("npm:~1.0.0", "takes it from the registry", "workspace:~")]
    [InlineData("1.0.0", "fails", "workspace:*")]
    [InlineData("workspace:^1.0.0", "fails", "workspace:^")]
    public void Validate_warns_of_an_entry_that_a_release_will_outgrow(string range, string outcome, string lasting)
    {
        using var project = WithEntry(range);
        var warning = Warnings(project);
        Assert.StartsWith("catalogs.yml:3:", warning);
        Assert.EndsWith($"Once its version is outside {range}, an install {outcome}. {Fix}'{lasting}'.", warning);
    }

    [Theory]
    [InlineData("workspace:^", "{}")]
    [InlineData("workspace:packages/ui", "{}")]
    [InlineData("*", "{}")]
    [InlineData("^0.5.0", "{}")]
    [InlineData("npm:other@^1.0.0", "{}")]
    [InlineData("^1.0.0", """{"ignore": ["ui", "web"]}""")]
    [InlineData("^1.0.0", """{"ignore": ["@(ui|web)"]}""")]
    public void Validate_is_silent_where_no_release_can_change_what_is_installed(string range, string config)
    {
        using var project = WithEntry(range, config);
        Assert.Equal("", Warnings(project));
    }

    [Fact]
    public void Validate_is_silent_without_changesets_and_without_transparent_workspaces()
    {
        using var project = WithEntry("^1.0.0");
        var rc = project.Files.Rc;
        project.Files.Rc += "enableTransparentWorkspaces: false\n";
        Assert.Equal("", Warnings(project));
        project.Files.Rc = rc;
        project.Write("package.json", """{"workspaces": ["packages/*"]}""");
        Assert.NotEqual("", Warnings(project));
        File.Delete(Path.Join(project.Files.Root, ".changeset/config.json"));
        Assert.Equal("", Warnings(project));
    }

    [Fact]
    public void Validate_warns_between_the_release_and_the_install()
    {
        using var project = WithEntry("^1.0.0");
        project.WriteManifest("ui", "\"version\": \"2.0.0\"");
        project.Write("yarn.lock", "\"ui@npm:^1.0.0, ui@workspace:packages/ui\":\n  version: 0.0.0-use.local\n");
        Assert.Contains("2.0.0, is outside the entry's ^1.0.0, so the next install fails", Warnings(project));
    }

    [Theory]
    [InlineData("npm:^1.0.0", "^1.0.0", true, true)]
    [InlineData("workspace:^", "^1.0.0", true, true)]
    [InlineData("workspace:^", "workspace:^", false, true)]
    [InlineData("workspace:^", "workspace:^", true, false)]
    public void An_install_tells_of_a_reference_only_if_it_led_to_the_workspace(
        string linked,
        string asked,
        bool hasCopy,
        bool tells
    )
    {
        using var project = WithEntry("^1.0.0");
        var reference = new RegistryReference("ui", "catalog:", "^1.0.0", ["web"], [linked], [asked], hasCopy, "2.0.0");
        var output = project.Files.Step("unlinked", new UnlinkedRequest([reference])).Output;
        Assert.Equal(tells, output.Contains("This install would take ui from the registry for web"));
    }

    [Theory]
    [InlineData("^2.29.0", "", true)]
    [InlineData("^3.0.0", "", false)]
    [InlineData("latest", "", true)]
    [InlineData("latest", "3.1.0", false)]
    [InlineData(">=2", "3.1.0", false)]
    [InlineData("^3.0.0\", \"lerna\": \"^9.0.0", "", true)]
    public void Migrate_warns_of_changesets_2_and_not_of_3(string tool, string locked, bool warns)
    {
        using var project = new ReleasedProject(
            new() { ["web"] = "\"version\": \"1.0.0\", \"dependencies\": {\"a\": \"^1.0.0\"}" },
            tool: tool
        );
        if (locked != "")
            project.Write("yarn.lock", $"\"@changesets/cli@npm:{tool}\":\n  version: {locked}\n");
        var ran = project.Files.Run("migrate a");
        Assert.Equal(0, ran.ExitCode);
        Assert.Equal(warns, ran.Output.Contains("can publish through npm"));
    }
}
