namespace Catalogs.Tests;

/// <summary>Peer ranges in an update, and <c>respectPeers</c>.</summary>
public class PeerTests
{
    private const string Ignoring = "options: {respectPeers: false}\n";
    private const string Linting = "list: {root: {eslint: 8.0.0, plugin: 4.0.0}}\n";
    private const string Web = "web: eslint catalog:, plugin catalog:";

    [Theory]
    [InlineData("upgrade --allow=major")]
    [InlineData("up *")]
    public void The_host_goes_as_far_as_its_plugins_accept(string command)
    {
        var project = With(Linting, Web).Install();
        var behind = project.Records("outdated", "outdated")[0];
        Assert.Equal(("8.57.1", "[\"plugin\"]"), ((string?)behind["allowed"], behind["heldBy"]!.ToJsonString()));
        Assert.Contains("\neslint stays at 8.57.1: plugin 4.6.2 needs ^8\n", project.Ok(command));
        Assert.Equal("web eslint 8.57.1, web plugin 4.6.2", project.Installed);
        Assert.Contains("\neslint stays at 8.57.1: plugin 4.6.2 needs ^8\n", project.Ok("outdated --check"));
        Assert.Equal(
            "[\"plugin\"]",
            Assert.Single(project.Records("upgrade --allow=major --check", "held"))["heldBy"]!.ToJsonString()
        );
    }

    [Fact]
    public void If_a_newer_plugin_accepts_the_newer_host_both_move()
    {
        var project = With(Linting, Web)
            .Publish("plugin", "4.0.0(eslint ^8) 5.0.0(eslint ^9) 6.0.0(eslint ^10)")
            .Install();
        Assert.Contains("plugin stays at 5.0.0: plugin 6.0.0 needs eslint ^10", project.Ok("upgrade --allow=major"));
        Assert.Equal("web eslint 9.0.0, web plugin 5.0.0", project.Installed);
    }

    [Fact]
    public void A_plugin_that_only_waits_for_its_host_is_not_blamed()
    {
        var project = With(Linting.Replace("}}", ", other: 1.0.0}}"), Web + ", other catalog:")
            .Publish("other", "1.0.0(eslint ^8) 2.0.0(eslint ^9)")
            .Install();
        Assert.Contains(
            """
            2 entries are held back by peer ranges:
              eslint stays at 8.57.1: plugin 4.6.2 needs ^8
              other stays at 1.0.0: other 2.0.0 needs eslint ^9
            """,
            project.Ok("upgrade --allow=major")
        );
    }

    [Theory]
    [InlineData(Ignoring, "upgrade --allow=major", "plugin 4.6.2")]
    [InlineData("", "up eslint", "plugin 4.0.0")]
    [InlineData("", "pick root:eslint@9.0.0", "plugin 4.0.0")]
    public void With_the_option_off_or_by_name_the_host_moves_with_a_warning(
        string options,
        string command,
        string declarer
    )
    {
        var project = With(options + Linting, Web).Install();
        Assert.Contains($"{declarer} needs eslint ^8, but gets 9.0.0 in web.", project.Ok(command));
        Assert.StartsWith("web eslint 9.0.0", project.Installed);
    }

    [Theory]
    // A literal, a workspace that it depends on, and the workspace itself.
    [InlineData("8.57.1", "web: eslint catalog:, plugin 4.0.0")]
    [InlineData("8.57.1", "web: eslint catalog:, lib workspace:^", "lib: peer eslint ^8")]
    [InlineData("8.57.1", "lib: eslint catalog:, peer eslint ^8")]
    // Packages of different workspaces, and a range that was broken already.
    [InlineData("9.0.0", "web: eslint catalog:", "api: plugin catalog:")]
    [InlineData("9.0.0", "web: eslint catalog:", "lib: peer eslint ^8")]
    [InlineData("9.0.0", "web: eslint catalog:, lib workspace:^", "lib: peer eslint ^7")]
    public void A_peer_range_counts_where_one_workspace_has_both_sides(string reached, params string[] workspaces)
    {
        var project = With(Linting, workspaces).Install();
        Assert.DoesNotContain("but gets", project.Ok("upgrade --allow=major"));
        Assert.Contains($"eslint: {reached}", project.Catalogs);
    }

    [Fact]
    public void A_plugin_keeps_to_a_host_that_is_an_excepted_literal_or_is_overridden()
    {
        const string Plugins = "4.0.0(eslint ^8) 4.6.2(eslint ^8) 5.0.0(eslint ^9)";
        var literal = With("exceptions: [{packages: [eslint]}]\n" + Linting, "web: eslint 8.0.0, plugin catalog:")
            .Publish("plugin", Plugins)
            .Install();
        var overridden = With(Linting, Web).Publish("plugin", Plugins).WithResolutions("eslint 8.0.0").Install();
        foreach (var project in new[] { literal, overridden })
        {
            project.Ok("upgrade --allow=major");
            Assert.Equal("web eslint 8.0.0, web plugin 4.6.2", project.Installed);
        }
        // By its name the literal goes to its latest version, and the entry has to follow.
        Assert.Contains("plugin  4.6.2 → 5.0.0   major, to accept the new eslint", literal.Ok("up eslint"));
        Assert.Equal("web eslint 9.0.0, web plugin 5.0.0", literal.Installed);
    }

    [Fact]
    public void An_entry_that_is_a_published_peer_range_is_warned_of_or_held()
    {
        const string Catalogs = "list: {root: {a: ^1.0.0, b: ^1.0.0}}";
        string[] workspaces = ["lib: peer a catalog:", "app!: peer b catalog:"];
        var output = new Monorepo("options: {peerReferences: true, respectPeers: false}\n" + Catalogs, workspaces).Ok(
            "upgrade --allow=minor"
        );
        Assert.Contains("The peer range a@^1.0.0 of lib follows its entry, and will be published as ^1.2.0.", output);
        Assert.DoesNotContain("b@", output);

        var project = new Monorepo("options: {peerReferences: true}\n" + Catalogs, workspaces);
        Assert.Contains("a stays at ^1.0.0: it is the peer range of lib", project.Ok("upgrade --allow=major"));
        Assert.EndsWith("list: {root: {a: ^1.0.0, b: ^2.1.0}}", project.Catalogs);
        Assert.Contains(
            "will be published as ^2.1.0",
            new Monorepo(project.Catalogs, [.. workspaces, "web: a catalog:"]).Ok("up a")
        );
    }

    [Theory]
    [InlineData("^8", false)]
    [InlineData(">=7 <8.0.1", false)]
    [InlineData("workspace:^", false)]
    [InlineData("^7 || ^9", true)]
    public void Validate_warns_of_a_peer_range_that_rules_out_the_entry(string range, bool warns)
    {
        var output = With(Linting, $"lib: eslint catalog:, peer eslint {range}").Ok("validate");
        Assert.Equal(
            warns,
            output.Contains(
                $"warning: lib: the peer range eslint@{range} shares no version with 8.0.0, which this workspace uses from 'root'."
            )
        );
        Assert.Equal(warns, output.Contains("1 warning"));
    }

    /// <summary>Each package but the first needs all the others on another version than its own, and there are too few.</summary>
    [Fact]
    public void A_search_that_passes_its_bound_holds_its_packages_and_no_others()
    {
        var names = Enumerable.Range(0, 14).Select(index => $"p{index:00}").ToList();
        var entries = names.Prepend("host").Append("a").ToList();
        var project = new Monorepo(
            $"list: {{root: {{{string.Join(", ", entries.Select(name => $"{name}: 1.0.0"))}}}}}",
            "web: " + string.Join(", ", entries.Select(name => $"{name} catalog:"))
        );
        project.Publish("host", "1.0.0 2.0.0");
        foreach (var name in names)
            project.Publish(
                name,
                "1.0.0(host ^1) "
                    + string.Join(
                        ' ',
                        Enumerable
                            .Range(2, names.Count - 1)
                            .Select(major =>
                                $"{major}.0.0"
                                + string.Concat(names.Select(other => $"({other} <{major}.0.0 || >{major}.0.0)"))
                            )
                    )
            );

        Assert.Contains(
            "15 entries are held back by a search that was given up:",
            project.Install().Ok("upgrade --allow=major")
        );
        Assert.Equal(["web a"], project.Yarn.Installed.Where(each => each.Value != "1.0.0").Select(each => each.Key));
    }

    private static Monorepo With(string catalogs, params string[] workspaces) =>
        new Monorepo(catalogs, workspaces)
            .Publish("eslint", "8.0.0 8.57.1 9.0.0")
            .Publish("plugin", "4.0.0(eslint ^8) 4.6.2(eslint ^8)");
}
