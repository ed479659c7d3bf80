using System.Diagnostics;
using System.Text.RegularExpressions;
using Catalogs.Text;

namespace Catalogs.Tests;

public partial class ShellTests
{
    [Theory]
    [InlineData("root/next", "'yarn add @a/b@~1.0.0 --catalog=root/next'")]
    [InlineData("x;echo hello", "\"yarn add @a/b@~1.0.0 --catalog='x;echo hello'\"")]
    [InlineData("~", "\"yarn add @a/b@~1.0.0 --catalog='~'\"")]
    public void Only_what_a_shell_would_act_on_is_quoted(string group, string expected)
    {
        var (package, range) = ("@a/b", "~1.0.0");
        Assert.Equal(expected, Shell.Command($"yarn add {package}@{range} --catalog={group}"));
    }

    [Fact]
    public void A_name_is_never_taken_for_a_flag()
    {
        string[] packages = ["a", "--force"];
        Assert.Equal("'yarn up --catalog -- a --force'", Shell.Command($"yarn up {packages} --catalog"));
    }

    [Fact]
    public void A_shell_reads_each_word_back()
    {
        if (OperatingSystem.IsWindows())
            return;
        string[] words =
        [
            "x;echo hello",
            "$(echo a)",
            "`echo a`",
            "it's",
            "a\\'b",
            "\"",
            "*",
            "~",
            ">=1 <2 || 3",
            "#",
            "{a,b}",
            "",
            "é!",
        ];
        var start = new ProcessStartInfo("sh", ["-c", Shell.Command($"printf '%s\\n' {words}")[1..^1]])
        {
            RedirectStandardOutput = true,
        };
        using var shell = Process.Start(start)!;
        Assert.Equal(words, shell.StandardOutput.ReadToEnd().Split('\n')[..^1]);
    }

    [Fact]
    public void A_group_of_any_name_is_safe_in_advice()
    {
        var project = new Monorepo("list:\n  root: {a: ^1.0.0}\n  x;y: {b: ^1.0.0}\n", "web: a catalog:");
        Assert.Contains("run \"yarn add b --catalog='x;y'\".", project.Refuses("use x;y b"));
    }

    [Fact]
    public void No_message_builds_a_command_by_itself()
    {
        var engine = Directory.EnumerateFiles(
            Path.Join(Support.Checkout, "native"),
            "*.cs",
            SearchOption.AllDirectories
        );
        var shim = Directory.EnumerateFiles(
            Path.Join(Support.Checkout, "plugin-shim"),
            "*.ts",
            SearchOption.AllDirectories
        );
        var found = engine.Concat(shim).SelectMany(path => Unbuilt(File.ReadAllText(path)));

        // These hold only the plugin's own words.
        string[] ours = ["'yarn ${", "'yarn catalogs engines --keep=${", "`yarn ${"];
        Assert.Equal(ours, found.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("""$"Run 'yarn add {package}'." """)]
    [InlineData("""$"Run 'git checkout " + $"-- {file}'." """)]
    [InlineData("""var command = $"yarn up {package}";""")]
    [InlineData(""" "Run 'yarn up " + package + "'." """)]
    [InlineData("""$"Add --catalog={group}." """)]
    [InlineData("""$"Run \"yarn up '{package}'\"." """)]
    public void The_search_finds_such_a_message(string code) => Assert.NotEmpty(Unbuilt(code));

    private static IEnumerable<string> Unbuilt(string code) =>
        CommandWithHole().Matches(Ignored().Replace(code, "")).Select(match => match.Value);

    /// <summary>Comments, calls of the builder, and the seams between two literals.</summary>
    [GeneratedRegex("""(?m)^\s*(//|/?\*).*|Shell\.\w+\(\s*\$"[^"]*"|"\s*\+\s*\$?"|`\s*\+\s*`""")]
    private static partial Regex Ignored();

    [GeneratedRegex("""(['"`]yarn|'git|'node|'npm) [^'"`\n]*('?\{|"\s*\+)|\s--[a-z-]+=\$?\{""")]
    private static partial Regex CommandWithHole();
}
