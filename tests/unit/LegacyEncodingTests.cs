using System.Text;
using Catalogs.Tests.Lsp;
using Catalogs.Text;

namespace Catalogs.Tests;

/// <summary>A file with a comment in a legacy code page is read, and never written back damaged.</summary>
public class LegacyEncodingTests
{
    private const string Advice = "save it as UTF-8";

    [Theory]
    [InlineData("23 20 E9 0A", "file:1:3")]
    [InlineData("EF BB BF 0A C3 A9 EF BF BD E9 94 0A", "file:2:3")]
    [InlineData("FF FE 23 00 00 D8 0A 00", "file:1:2")]
    [InlineData("FF FE 23 00 20", "file:1:2")]
    [InlineData("23 EF BF BD", null)]
    public void An_edit_of_the_text_damages_the_first_invalid_byte(string hex, string? place)
    {
        var file = FileOf(hex);
        Assert.Equal(place, new FileEdit(file, file.WithText(file.Text + "a: 1\n")).DamagedByte?.ToString());
        Assert.False(new FileEdit(file, file.WithText(file.Text)).ChangesBytes);
        Assert.Null(new FileEdit(file, file.WithText("a: 1\n")).DamagedByte);
    }

    [Fact]
    public void A_pin_counts_each_invalid_byte()
    {
        var pinned = Sha256.Of("#\uFFFD\uFFFD \uFFFDé\n"u8);
        Assert.Equal(pinned, Sha256.OfText(FileOf("EF BB BF 23 E9 94 20 85 C3 A9 0D 0A")));
    }

    [Fact]
    public void Apply_reads_a_legacy_catalogs_yml_but_does_not_edit_a_legacy_rc()
    {
        using var project = new GitProject();
        SaveAsLatin1(project, "catalogs.yml", Catalogs("^1", "^1"));
        Assert.Equal(0, project.Run("apply").ExitCode);

        SaveAsLatin1(project, ".yarnrc.yml", $"# é\n{project.Rc}");
        Assert.Equal(0, project.Run("apply").ExitCode);
        SaveAsLatin1(project, "catalogs.yml", Catalogs("^2", "^1"));
        var refusal = project.Refuses(() => project.Run("apply"));
        Assert.StartsWith(".yarnrc.yml:1:3: error:", refusal);
        Assert.Contains(Advice, refusal);
    }

    [Fact]
    public void Init_does_not_carry_a_damaged_comment_over()
    {
        using var project = new GitProject();
        SaveAsLatin1(project, "pnpm-workspace.yaml", "catalog:\n  a: ^1 # é\n");
        var ran = project.Run("init");
        Assert.StartsWith("pnpm-workspace.yaml:2:11: error:", ran.Output);
        Assert.False(File.Exists(Path.Join(project.Root, "catalogs.yml")));
    }

    [Fact]
    public void Merge_is_refused_until_the_conflicted_file_is_saved_as_UTF_8()
    {
        using var project = new GitProject();
        Commit("^1", "^1");
        project.Git("checkout -b other");
        Commit("^1", "^2");
        project.Git("checkout main");
        Commit("^2", "^1");
        project.Conflict("merge other");

        var refusal = project.Refuses(project.Merge);
        Assert.StartsWith("catalogs.yml:1:6: error:", refusal);
        Assert.Contains(Advice, refusal);

        project.Source = File.ReadAllText(Path.Join(project.Root, "catalogs.yml"), Encoding.Latin1);
        var merged = project.Merge();
        Assert.True(merged.ExitCode == 0, merged.Output);
        Assert.Equal(Catalogs("^2", "^2"), project.Source);

        void Commit(string a, string b)
        {
            SaveAsLatin1(project, "catalogs.yml", Catalogs(a, b));
            Assert.Equal(0, project.Run("apply").ExitCode);
            project.Commit();
        }
    }

    [Fact]
    public void The_editor_gets_no_edit_of_a_legacy_file_that_is_not_open()
    {
        using var project = EditedProject.Applied(Catalogs("^1", "^1"), EditedProject.Using("web", "a=catalog:"));
        File.WriteAllText(project.PathOf(".yarnrc.yml"), $"# é\n{project[".yarnrc.yml"]}", Encoding.Latin1);
        using var editor = new Editor(project);
        var refusal = Assert.Throws<RequestFailedException>(() => editor.Rename("catalogs.yml", "ro|ot", "main"));
        Assert.Contains(".yarnrc.yml:1:3", refusal.Message);
        Assert.Contains(Advice, refusal.Message);
    }

    private static string Catalogs(string a, string b) => $"# café\nlist:\n  root:\n    a: {a} # ñ\n    b: {b}\n";

    private static SourceFile FileOf(string hex) => new("file", Convert.FromHexString(hex.Replace(" ", "")));

    private static void SaveAsLatin1(GitProject project, string name, string text) =>
        File.WriteAllText(Path.Join(project.Root, name), text, Encoding.Latin1);
}
