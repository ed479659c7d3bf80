using Catalogs.Model.Versions;
using Catalogs.Sessions;
using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary>For the tests of commands that try states on disk.</summary>
internal static class Trying
{
    public const string Entries = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n    c: ^1.0.0\n";

    public static Monorepo Usual(string more = "") =>
        new Monorepo(Entries + more, "web: a catalog:, b catalog:, c catalog:").Install(
            "a@^1.0.0 1.0.0",
            "b@^1.0.0 1.0.0",
            "c@^1.0.0 1.0.0"
        );

    /// <param name="from">As in <c>web b 2.0.0</c>: that version and any above it.</param>
    /// <param name="step">A word of the command that then fails.</param>
    public static Monorepo Failing(this Monorepo project, string from, string step = "exec")
    {
        var (key, lowest) = (from[..from.LastIndexOf(' ')], VersionNumber.Parse(from.Split(' ')[^1])!);
        project.Yarn.Steps = run =>
            run.Words.Contains(step) && VersionNumber.Parse(project.Yarn.Installed[key])! >= lowest
                ? new RunAnswer(Passed: false, "\nit broke\n")
                : null;
        return project;
    }

    /// <summary>Without those that git ignores.</summary>
    public static Dictionary<string, string> OwnFiles(this Monorepo project) =>
        project.Files.Texts.Where(file => !file.Key.StartsWith(".yarn/", StringComparison.Ordinal)).ToDictionary();

    /// <summary>The output of a command that has to fail, and leave the files and the install as they were.</summary>
    public static string RefusesAfterTrying(this Monorepo project, string line)
    {
        var (files, installed) = (project.OwnFiles(), project.Installed);
        var output = project.Run(line);
        Assert.True(output.ExitCode == 1, output.Text);
        Assert.Equal(files, project.OwnFiles());
        Assert.Equal(installed, project.Installed);
        Assert.False(project.Files.Texts.ContainsKey(TemporaryEdits.NoteName));
        return output.Text;
    }
}
