using Catalogs.Cli;
using Catalogs.Disk;
using Catalogs.Files;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary>A project in a folder of a real git repository, on which operations run in this process.</summary>
internal sealed class GitProject : IDisposable
{
    private const string Settings =
        "[user]\nname = A\nemail = a@example.com\n[commit]\ngpgSign = false\n[rerere]\nenabled = false\n"
        + "[core]\nautocrlf = false\neditor = true\nhooksPath = none\nfsync = none\n"
        + "[merge]\nconflictStyle = merge\n[maintenance]\nauto = false\n";

    private readonly TemporaryProject folder = new();

    /// <summary>Commits catalogs.yml, applied, to main. With no text, the repository is left without commits.</summary>
    public GitProject(string? catalogs = null)
    {
        Root = Directory.CreateDirectory(Path.Join(folder.Root, "top", "js")).FullName;
        Git("init --template= -b main ..");
        File.AppendAllText(Path.Join(Root, "../.git/config"), Settings);
        (this["package.json"], this["yarn.lock"]) = ("{}", "");
        if (catalogs is not null)
            CommitApplied(catalogs);
    }

    public string Root { get; private set; }

    /// <summary>Null for the standalone command.</summary>
    public IYarn? Yarn { get; set; }

    public string Source
    {
        get => this["catalogs.yml"];
        set => this["catalogs.yml"] = value;
    }

    public string Rc
    {
        get => this[".yarnrc.yml"];
        set => this[".yarnrc.yml"] = value;
    }

    public string this[string name]
    {
        get => File.ReadAllText(Path.Join(Root, name));
        set => File.WriteAllText(Path.Join(Root, name), value);
    }

    public static string Edited(string text, string from, string to)
    {
        Assert.Contains(from, text, StringComparison.Ordinal);
        return text.Replace(from, to, StringComparison.Ordinal);
    }

    public void EditSource(string from, string to) => Source = Edited(Source, from, to);

    public void EditRc(string from, string to) => Rc = Edited(Rc, from, to);

    /// <summary>Settles every conflict in catalogs.yml for one side.</summary>
    public void Keep(Func<ConflictedText, string> side) => Source = side(ConflictedText.Parse(Source)!);

    public GitOutput TryGit(string words) => new GitProgram().Run(Root, words.Split(' '));

    public string Git(string words)
    {
        var output = TryGit(words);
        Assert.True(output.Succeeded, $"git {words}: {output.Text}{output.Error}");
        return output.Text;
    }

    public void Conflict(string words) => Assert.Equal(1, TryGit(words).ExitCode);

    public void Commit()
    {
        Git("add --all");
        Git("commit --allow-empty -m Edit");
    }

    public void CommitApplied(string catalogs)
    {
        Source = catalogs;
        Assert.Equal(0, Run("apply").ExitCode);
        Commit();
    }

    /// <summary>Goes on in a new clone or worktree, which the words make in the folder that follows them.</summary>
    public void MoveTo(string words)
    {
        var top = Path.Join(folder.Root, Path.GetRandomFileName());
        var origin = new Uri(Path.GetDirectoryName(Root)!).AbsoluteUri;
        string[] place = words.StartsWith("clone", StringComparison.Ordinal) ? [origin, top] : [top];
        Assert.True(new GitProgram().Run(Root, [.. words.Split(' '), .. place]).Succeeded);
        Root = Path.Join(top, "js");
        if (place.Length > 1)
            File.AppendAllText(Path.Join(top, ".git/config"), Settings);
    }

    public Ran Merge() => Run("merge");

    public Ran Pull(bool force = false) => Run(force ? "pull --force" : "pull");

    /// <summary>What an install does first: applies catalogs.yml under <c>sync: auto</c>, or refuses.</summary>
    public Ran Sync() => Step("sync", new EmptyRequest());

    public Ran Run(string line) => OnDisk.Run(Root, line, Yarn);

    public Ran Step(string name, object request) => OnDisk.Step(Root, name, request, Yarn);

    public void AssertUpToDate() => Assert.Equal(new Ran(0, "✓ .yarnrc.yml is up to date"), Run("apply --check"));

    /// <summary>Runs a command that must fail and change neither file, and gives its output.</summary>
    public string Refuses(Func<Ran> command)
    {
        var before = (Source, Rc);
        var ran = command();
        Assert.True(ran.ExitCode == 1, ran.Output);
        Assert.Equal(before, (Source, Rc));
        return ran.Output;
    }

    public void Dispose()
    {
        // Git's objects are read-only, which keeps Windows from deleting them.
        foreach (var file in Directory.EnumerateFiles(folder.Root, "*", SearchOption.AllDirectories))
            File.SetAttributes(file, FileAttributes.Normal);
        folder.Dispose();
    }
}
