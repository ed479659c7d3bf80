using static Catalogs.Tests.Lsp.EditedProject;

namespace Catalogs.Tests.Lsp;

/// <summary>The server on files that are reached through symbolic links. The project is in the folder "real".</summary>
public class LinkTests
{
    private const string RealWeb = $"real/{Web}";
    private const string LinkedWeb = $"link/{Web}";

    [Theory]
    [InlineData("link", "real", "link", RealWeb, "link/catalogs.yml")]
    [InlineData("link", "real", "real", LinkedWeb, "real/catalogs.yml")]
    [InlineData("real/packages/web", "away/web", "real", "away/web/package.json", "real/catalogs.yml")]
    [InlineData("link", "real/packages/web", "link", "link/package.json", "real/catalogs.yml")]
    [InlineData("real/catalogs.yml", "away/versions.yml", "real", RealWeb, "away/versions.yml")]
    public void A_file_is_the_same_by_a_link_as_by_its_real_path(
        string link,
        string target,
        string folder,
        string manifest,
        string source
    )
    {
        using var around = Linked(link, target);
        using var editor = new Editor(around, folders: [folder]);
        editor.Type(source, "^1.0.0", "^2.0.0");
        editor.Open(manifest);
        Assert.Equal(["\"a\": \"catalog:\" «^2.0.0»"], editor.Hints(manifest));
        Assert.Equal($"{source}:3 a", editor.Definition(manifest, "\"a|\""));

        editor.Type(manifest, "catalog:", "catalog:x");
        string[] findings =
        [
            $"{source}:1 list out-of-date",
            $"{source}:3 a unused-entry",
            $"{manifest}:4 \"catalog:x\" broken-reference",
        ];
        Assert.Equal(findings.Order(StringComparer.Ordinal), editor.Findings());
        editor.Pick(manifest, "\"a|\"", "Change to \"catalog:\"");
        Assert.Matches("\"catalog:\"", editor.Text(manifest));
    }

    [Fact]
    public void Closed_files_are_named_by_the_editors_folder_and_a_file_may_be_open_under_both_paths()
    {
        string[] literal = [$"{LinkedWeb}:4 \"^1.0.0\" should-use-catalog"];
        using var around = Linked("link", "real");
        around.Edit(RealWeb, "catalog:", "^1.0.0");
        using var editor = new Editor(around, folders: ["link"]);
        Assert.Equal(literal, editor.Findings());

        editor.Open(RealWeb);
        editor.Open(LinkedWeb);
        Assert.Equal([$"{RealWeb}: ^1.0.0 → catalog:"], editor.Pick(RealWeb, "\"a|\"", "Use \"catalog:\""));
        Assert.Empty(editor.Findings());
        Assert.Empty(editor.Hints(LinkedWeb));
        editor.Close(RealWeb);
        Assert.Equal(literal, editor.Findings());
    }

    [Fact]
    public void A_change_behind_a_link_is_noticed_although_no_watcher_reports_it()
    {
        using var around = Linked("real/packages/web", "away/web");
        using var editor = new Editor(around, folders: ["real"]);
        Assert.Empty(editor.Findings());
        around.Edit("away/web/package.json", "catalog:", "catalog:x");
        Assert.Equal([$"{RealWeb}:4 \"catalog:x\" broken-reference"], editor.Findings());

        around["away/other/package.json"] = """{"name": "other"}""";
        Directory.Delete(around.PathOf("real/packages/web"));
        Directory.CreateSymbolicLink(around.PathOf("real/packages/web"), around.PathOf("away/other"));
        Assert.Empty(editor.Findings());
        editor.Open("away/other/package.json", """{"dependencies": {"a": "catalog:"}}""");
        Assert.Single(editor.Hints("away/other/package.json"));
    }

    /// <summary>A folder around the project, with one link. What was in the link's place moves to its target.</summary>
    private static EditedProject Linked(string link, string target)
    {
        var around = Applied("list:\n  root:\n    a: ^1.0.0\n", Using("web", "a=catalog:"));
        var files = Directory.GetFileSystemEntries(around.Root);
        Directory.CreateDirectory(around.PathOf("real"));
        Directory.CreateDirectory(around.PathOf("away"));
        foreach (var path in files)
            Directory.Move(path, around.PathOf($"real/{Path.GetFileName(path)}"));

        (link, target) = (around.PathOf(link), around.PathOf(target));
        if (Path.Exists(link))
            Directory.Move(link, target);
        if (Directory.Exists(target))
            Directory.CreateSymbolicLink(link, target);
        else
            File.CreateSymbolicLink(link, target);
        return around;
    }
}
