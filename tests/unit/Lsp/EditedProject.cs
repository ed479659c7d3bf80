using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Catalogs.Disk;

namespace Catalogs.Tests.Lsp;

/// <summary>A monorepo in a temporary folder, for an <see cref="Editor"/> to open.</summary>
internal sealed class EditedProject : IDisposable
{
    public const string Source = "catalogs.yml";
    public const string Rc = ".yarnrc.yml";
    public const string Web = "packages/web/package.json";
    public const string Api = "packages/api/package.json";

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly TemporaryProject folder = new();

    public EditedProject(params (string Name, string Text)[] files)
    {
        this["package.json"] = Indented("""{"name": "top", "workspaces": ["packages/*"]}""");
        Write(files);
    }

    public string Root => folder.Root;

    public string this[string name]
    {
        get => folder[name];
        set
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
            folder[name] = value;
        }
    }

    /// <summary>A project whose rc is up to date with this catalogs.yml.</summary>
    public static EditedProject Applied(string catalogs, params (string Name, string Text)[] files)
    {
        var project = new EditedProject([(Source, catalogs), .. files]);
        project.Succeed("apply");
        return project;
    }

    /// <summary>JSON as Yarn lays it out, with each key on a line.</summary>
    public static string Indented(string text) => JsonNode.Parse(text)!.ToJsonString(Layout) + "\n";

    /// <summary>The manifest of a workspace in packages/. Its first dependency is on line 4.</summary>
    /// <param name="dependencies">Each as <c>name=range</c>.</param>
    public static (string Name, string Text) Using(string workspace, params string[] dependencies)
    {
        var pairs = dependencies.Select(each => each.Split('=')).Select(parts => $"\"{parts[0]}\": \"{parts[1]}\"");
        var manifest = $$"""{"name": "{{workspace}}", "dependencies": { {{string.Join(", ", pairs)}} } }""";
        return ($"packages/{workspace}/package.json", Indented(manifest));
    }

    public string PathOf(string name) => Path.GetFullPath(name, Root);

    public void Write(params (string Name, string Text)[] files)
    {
        foreach (var (name, text) in files)
            this[name] = text;
    }

    public void Edit(string name, string from, string to) => this[name] = GitProject.Edited(this[name], from, to);

    /// <summary>Every file's name and text.</summary>
    public List<string> Snapshot() =>
        [
            .. Directory
                .EnumerateFiles(Root, "*", SearchOption.AllDirectories)
                .Order()
                .Select(path => $"{Path.GetRelativePath(Root, path)}\n{File.ReadAllText(path)}"),
        ];

    /// <summary>Makes it a git repository with one commit.</summary>
    public void Commit()
    {
        string[] commands =
        [
            "init --template=",
            "add --all",
            "-c user.name=A -c user.email=a@example.com -c commit.gpgSign=false -c core.hooksPath=none commit -m First",
        ];
        Assert.All(commands, words => Assert.True(new GitProgram().Run(Root, words.Split(' ')).Succeeded));
    }

    public void Succeed(string line) => folder.Succeed(line);

    public void AssertValid() => Succeed("validate");

    public void AssertUpToDate() => folder.Succeed("apply --check");

    /// <summary>What <c>validate</c> says, which must fail.</summary>
    public string Invalidity()
    {
        var response = folder.Run("validate");
        Assert.Equal(1, response.ExitCode);
        return response.Output;
    }

    public void Dispose()
    {
        // Git's objects are read-only, which keeps Windows from deleting them.
        if (Directory.Exists(PathOf(".git")))
        {
            foreach (var file in Directory.EnumerateFiles(PathOf(".git"), "*", SearchOption.AllDirectories))
                File.SetAttributes(file, FileAttributes.Normal);
        }
        folder.Dispose();
    }
}
