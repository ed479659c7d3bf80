using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Tests;

public class ModelTests
{
    [Theory]
    [InlineData("^1.2.3", true)]
    [InlineData("npm:>=1 <2 || 3.x", true)]
    [InlineData("latest", true)]
    [InlineData("npm:next", true)]
    [InlineData("npm:other@^1", false)]
    [InlineData("user/repo", false)]
    [InlineData("workspace:^", false)]
    [InlineData("./folder", false)]
    [InlineData("catalog:", false)]
    [InlineData("", false)]
    public void A_literal_is_a_semver_range_or_a_tag(string range, bool isLiteral) =>
        Assert.Equal(isLiteral, Ranges.IsLiteral(range));

    [Theory]
    [InlineData("npm:^1.0.0", "^1.0.0")]
    [InlineData("npm:@s/other@~2", "~2")]
    [InlineData("workspace:^", "workspace:^")]
    [InlineData("x", "x")]
    [InlineData("next", null)]
    [InlineData("patch:a@1#./a.patch", "1")]
    [InlineData("portal:./a", null)]
    public void A_peer_gets_only_what_Yarn_keeps(string range, string? peer) =>
        Assert.Equal(peer, Ranges.ForPeer("a", range));

    [Theory]
    [InlineData("^1.2.3", "^")]
    [InlineData("~1", "~")]
    [InlineData("1.0.0-next.1", "")]
    [InlineData("1.x", null)]
    [InlineData("^1 || ^2", null)]
    [InlineData(">=1", null)]
    public void A_modifier_is_what_stands_before_one_version(string range, string? modifier) =>
        Assert.Equal(modifier, ParsedRange.Of("a", range)!.Form?.Modifier);

    [Theory]
    [InlineData("^1.9", "1.10.0", "Minor")]
    [InlineData("~1.2.3", "2.0.0", "Major")]
    [InlineData("1.0.0-rc.9", "1.0.0-rc.10", "Patch")]
    [InlineData("1.0.0-rc.1", "1.0.0", "Patch")]
    [InlineData("2.0.0-rc.1", "1.9.9", "None")]
    [InlineData(">=1.0.0 <2", "1.0.0+build", "None")]
    public void Versions_compare_as_in_semver(string from, string to, string bump) =>
        Assert.Equal(bump, ParsedRange.Of("a", from)!.Floor!.BumpTo(ParsedRange.Of("a", to)!.Floor!).ToString());

    [Theory]
    [InlineData("file:../../vendor/a.tgz", "packages/web", ".", "file:./vendor/a.tgz")]
    [InlineData("portal:./vendor/a", ".", "packages/web", "portal:../../vendor/a")]
    [InlineData("../lib", "packages/web", ".", "./packages/lib")]
    [InlineData("patch:a@npm%3A1#./a.patch::version=1", ".", "web", "patch:a@npm%3A1#../a.patch::version=1")]
    [InlineData("patch:a@npm%3A1#~/.yarn/patches/a.patch", ".", "web", "patch:a@npm%3A1#~/.yarn/patches/a.patch")]
    [InlineData("link:/opt/a", ".", "web", "link:/opt/a")]
    [InlineData("^1", ".", "web", "^1")]
    public void A_moved_path_points_at_the_same_place(string range, string from, string to, string moved) =>
        Assert.Equal(moved, PathRanges.Move(range, from, to));

    [Theory]
    [InlineData("a", "a")]
    [InlineData("a@npm:^1", "a")]
    [InlineData("@s/a@1", "@s/a")]
    [InlineData("parent/a", "a")]
    [InlineData("@s/parent@1/@s/a@2", "@s/a")]
    public void A_resolution_names_its_last_package(string key, string package) =>
        Assert.Equal(package, new Dependency(Field.Resolutions, key, "1").Package);

    [Theory]
    [InlineData("app-*", "app-web", true)]
    [InlineData("app-*", "App-web", false)]
    [InlineData("@acme/*", "@acme/web", true)]
    [InlineData("*-web", "@acme/app-web", false)]
    [InlineData("apps/**", "apps/a/b", true)]
    [InlineData("{a,b{c,d}}-?", "bd-1", true)]
    [InlineData("a.b", "axb", false)]
    public void Globs_match_segment_by_segment(string pattern, string name, bool matches) =>
        Assert.Equal(matches, Glob.Parse(pattern)!.Matches(name));

    [Theory]
    [InlineData("[ab]")]
    [InlineData("!a")]
    [InlineData("+(a|b)")]
    [InlineData("{1..3}")]
    [InlineData("{a,b")]
    [InlineData("{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}{a,b}")]
    public void Other_glob_syntax_is_not_guessed_at(string pattern) => Assert.Null(Glob.Parse(pattern));

    [Theory]
    [InlineData("stabel", "stable")]
    [InlineData("Beta", "beta")]
    [InlineData("bta", "beta")]
    [InlineData("frontend", null)]
    [InlineData("ux", null)]
    public void A_slip_finds_the_nearest_name(string typed, string? nearest) =>
        Assert.Equal(nearest, Spelling.Nearest(typed, ["stable", "beta", "ui"]));
}
