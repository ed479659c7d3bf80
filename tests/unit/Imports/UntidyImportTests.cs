using static Catalogs.Tests.Sources;

namespace Catalogs.Tests;

public class UntidyImportTests
{
    private static readonly string Source = Root("a: ^1.0.0", "b: ^1.0.0");

    [Theory]
    [InlineData("./s.yml", "s.yml")]
    [InlineData("./shared", "shared/catalogs.yml")]
    public void Export_writes_over_no_source(string from, string file)
    {
        var project = new Monorepo("list: {}\n");
        project.Files.Texts[file] = Source;
        project.Ok($"import {from}");
        Assert.Contains("--out would write over", project.Refuses($"export --out={from}"));
    }

    [Fact]
    public void An_edit_does_not_reach_another_import_through_an_anchor()
    {
        var project = new Monorepo("list: {}\n");
        project.Files.Texts["s.yml"] = project.Files.Texts["t.yml"] = Source;
        project.Files.Texts["catalogs.yml"] =
            "imports:\n  - from: ./s.yml\n    only: &o [a]\n  - from: ./t.yml\n    into: x\n    only: *o\n";
        project.Ok("import");
        project.Run("import ./s.yml --only=a,b");
        Assert.DoesNotContain("x b", project.Applied());
        Assert.DoesNotContain("out of date", project.Ok("validate"));
    }

    [Fact]
    public void A_second_import_of_a_source_is_a_first_pin() =>
        Assert.Contains("^1: pinned at 1.0.0", Importing(Source).Ok($"import {Acme}@^1 --into=x"));

    [Fact]
    public void A_pin_that_outlives_the_whole_key_is_an_error_until_it_is_removed()
    {
        var project = Importing(Source);
        project.Files.Texts["catalogs.yml"] = "list: {}\n";
        Assert.Contains("still pins @acme/versions@^1", project.Refuses("validate"));
        project.Ok("import");
        project.Ok("validate");
    }

    [Fact]
    public void A_source_that_drops_the_parent_of_our_group_gets_the_lines_that_keep_it()
    {
        const string WithGroup = "list:\n  g:\n    a: 1.0.0\n";
        var project = Importing(WithGroup, "list:\n  g/c:\n    b: 1.0.0\n").Offer("1.0.0", WithGroup, "1.1.0", Source);
        Assert.Contains(
            "from which 'g/c' inherits. To keep it, add it to 'list' in catalogs.yml, with the entries that you use: a: 1.0.0",
            project.Refuses("import")
        );
    }
}
