using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Catalogs.Features.Add;
using Catalogs.Features.Install;
using Catalogs.Features.Up;
using Catalogs.Features.UpgradeInteractive;
using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Project.Notes;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Tests;

/// <summary>A project in memory with a fake Yarn, on which whole commands run in this process.</summary>
internal sealed class Monorepo : IWriter
{
    public const string Usual = "1.0.0#old 1.0.1 1.2.0 2.0.0 2.1.0";

    private bool hasWritten;

    /// <summary>The catalogs are applied, and nothing is installed yet. a, b and c have the usual versions.</summary>
    /// <param name="workspaces">Each as <c>web: a catalog:, dev b ^1.0.0, peer c ^1, engines node >=18</c>. A name with a <c>!</c> is private.</param>
    public Monorepo(string catalogs, params string[] workspaces)
    {
        Files = new MemoryFiles(
            new()
            {
                ["package.json"] = """{"name": "top", "workspaces": ["packages/*"]}""",
                ["catalogs.yml"] = catalogs,
            }
        );
        Yarn = new FakeYarn(Files);
        foreach (var name in new[] { "a", "b", "c" })
            Yarn.Registry[name] = Usual;
        foreach (var workspace in workspaces.Select(each => each.Split(": ", 2)))
            Files.Texts[$"packages/{workspace[0].TrimEnd('!')}/package.json"] = ManifestOf(workspace[0], workspace[1]);
        Run("apply").Succeeded();
    }

    public MemoryFiles Files { get; }
    public FakeYarn Yarn { get; }
    public FakeRegistry Registry => Yarn.Registry;

    /// <summary>Whether commands run with no Yarn to ask.</summary>
    public bool IsStandalone { get; set; }

    public bool IsLocked { get; private set; }

    /// <summary>Whether another command is alive that has edits on trial.</summary>
    public bool IsOwnedElsewhere { get; set; }

    /// <summary>Where commands run, from the root.</summary>
    public string Folder { get; set; } = "";

    public string Catalogs => Files.Texts["catalogs.yml"];

    /// <summary>As <c>web a 1.0.0, web b 2.1.0</c>.</summary>
    public string Installed => string.Join(", ", Yarn.Installed.Select(each => $"{each.Key} {each.Value}"));

    /// <summary>The range of each dependency, by <c>workspace package</c>.</summary>
    public Dictionary<string, string> Literals =>
        Declared
            .In(Yarn.Manifests().ReadWorkspaces())
            .Where(each => each.Dependency.IsInstalled)
            .ToDictionary(each => $"{each.Workspace.Label} {each.Dependency.Key}", each => each.Range);

    /// <summary>Every file, and the lockfile.</summary>
    public string Everything => JsonSerializer.Serialize(new { Files.Texts, Yarn.Lockfile });

    private Invocation Invocation => new() { Cwd = Path.Join(MemoryFiles.Root, Folder) };

    private FakeYarn? Asked => IsStandalone ? null : Yarn;

    public Monorepo Publish(string name, string versions)
    {
        Registry[name] = versions;
        return this;
    }

    /// <summary>Packages with the same versions, from one repository.</summary>
    public Monorepo PublishTogether(string versions, params string[] names)
    {
        foreach (var name in names)
            (Registry[name], Registry.Repositories[name]) = (versions, $"git+https://github.com/acme/{names[0]}.git");
        return this;
    }

    /// <summary>Adds an advisory, whose id is the next number from 1.</summary>
    public Monorepo Warn(string package, string range, string severity = "high")
    {
        var id = Registry.Advisories.Count + 1;
        Registry.Advisories.Add(new(package, $"{id}", severity, $"Flaw {id}", range, $"https://example.com/{id}"));
        return this;
    }

    /// <summary>Gives some workspaces a script. The root is <c>.</c>.</summary>
    public Monorepo WithScript(string script, params string[] workspaces)
    {
        foreach (var name in workspaces.Select(each => each == "." ? "package.json" : $"packages/{each}/package.json"))
        {
            var manifest = JsonNode.Parse(Files.Texts[name])!;
            (manifest["scripts"] ??= new JsonObject())[script] = "true";
            Files.Texts[name] = manifest.ToJsonString();
        }
        return this;
    }

    /// <summary>Each key on a line of its own, from the third.</summary>
    public Monorepo WithResolutions(params string[] pairs)
    {
        var lines = string.Join(
            ",\n",
            pairs.Select(each => each.Split(' ', 2)).Select(words => $"\"{words[0]}\": \"{words[1]}\"")
        );
        Files.Texts["package.json"] =
            $"{{\"name\": \"top\", \"workspaces\": [\"packages/*\"],\n\"resolutions\": {{\n{lines}}}}}";
        return this;
    }

    /// <inheritdoc cref="FakeYarn.Install"/>
    public Monorepo Install(params IEnumerable<string> locked)
    {
        Yarn.Install(locked);
        return SaveLockfile();
    }

    /// <summary>Puts what Yarn has locked in yarn.lock, for the commands that read that file.</summary>
    public Monorepo SaveLockfile()
    {
        Files.Texts["yarn.lock"] = Yarn.TextOf(Yarn.Lockfile);
        return this;
    }

    /// <param name="line">As typed after <c>yarn</c> or <c>yarn catalogs</c>. <c>pick</c> takes rows of Yarn's screen, as <c>group:a@^2</c>. <c>-i</c> stands for a user who can be asked.</param>
    public Output Run(string line)
    {
        var words = line.Split(' ');
        var names = words[1..].Where(word => word[0] != '-').ToList();

        var modifier =
            words.Contains("-E") ? ""
            : words.Contains("-T") ? "~"
            : words.Contains("-C") ? "^"
            : null;
        var json = words.Contains("--json");
        return words[0] switch
        {
            "up" => Step(
                "up",
                new UpRequest
                {
                    Packages = names,
                    Group = Value("--catalog"),
                    Modifier = modifier,
                    Fixed = words.Contains("--fixed"),
                    Interactive = words.Contains("-i"),
                },
                json
            ),
            "add" => Add(
                new AddRequest
                {
                    Packages = names,
                    Group = Value("--catalog"),
                    Force = words.Contains("--force"),
                }
            ),
            "pick" => Step("picks", new PicksRequest(names.ConvertAll(RowOf)), json),
            "install" => Step(
                "install",
                new InstallRequest
                {
                    Workspaces = Yarn.Manifests().Workspaces,
                    MayApply = !words.Contains("--immutable"),
                },
                json
            ),
            _ => Finish(
                Support.Run(
                    line.Replace(" -i", ""),
                    Files,
                    this,
                    Invocation with
                    {
                        CanAsk = words.Contains("-i"),
                    },
                    Asked
                )
            ),
        };

        string? Value(string flag) =>
            Array.Find(words, word => word.StartsWith(flag + "=", StringComparison.Ordinal))?[(flag.Length + 1)..];

        static Row RowOf(string pick)
        {
            var (package, range) = PackageName.Split(pick.Split(':')[1]);
            return new Row(GroupName.Parse(pick.Split(':')[0]).Text, package, package, range!);
        }
    }

    void IWriter.Leave(NoteFile notes) =>
        Files.Texts[Path.GetRelativePath(MemoryFiles.Root, notes.Location).Replace('\\', '/')] =
            System.Text.Encoding.UTF8.GetString(notes.Bytes);

    public Output Step(string name, object request, bool json = false) =>
        Finish(Support.Step(name, request, Files, this, Invocation with { Json = json }, Asked));

    private Output Add(AddRequest request)
    {
        Yarn.AddsIn = Folder;
        var output = Step("add", request);
        Yarn.AddsIn = null;
        return output;
    }

    private Output Finish(Response response)
    {
        if (Yarn.Finish(saves: hasWritten))
            SaveLockfile();
        hasWritten = false;
        return new Output(
            response.ExitCode,
            string.Join('\n', (response.AppliedLines ?? []).Concat(response.Lines).Select(each => each.Text))
        );
    }

    /// <param name="line">As a message has it after <c>yarn</c>.</param>
    public Output RunAdvised(string line)
    {
        var words = line.Replace("'", "").Split(' ');
        Folder = words[0] == "--cwd" ? words[1] : "";
        return Run(
            string.Join(
                ' ',
                words.Skip(
                    words[0] switch
                    {
                        "--cwd" => 2,
                        "catalogs" => 1,
                        _ => 0,
                    }
                )
            )
        );
    }

    /// <summary>The output of a command that has to fail, and change nothing.</summary>
    public string Refuses(string line)
    {
        var before = Everything;
        var output = Run(line);
        Assert.True(output.ExitCode == 1, output.Text);
        Assert.Equal(before, Everything);
        return output.Text;
    }

    /// <summary>The output of a command that has to succeed.</summary>
    public string Ok(string line) => Run(line).Succeeded();

    /// <summary>The records of one type that a command prints.</summary>
    public List<JsonNode> Records(string line, string type) =>
        [
            .. Ok($"{line} --json")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(each => JsonNode.Parse(each)!)
                .Where(each => (string?)each["type"] == type),
        ];

    void IWriter.Lock(ProjectFolder folder) => IsLocked = true;

    void IWriter.Unlock() => IsLocked = false;

    IDisposable? IWriter.TryHold(string path) => IsOwnedElsewhere ? null : this;

    void IWriter.Write(ProjectFolder folder, IReadOnlyList<FileEdit> edits)
    {
        hasWritten = true;
        foreach (var (before, after) in edits.Where(edit => edit.ChangesBytes))
        {
            Assert.Equal(Files.Texts.GetValueOrDefault(before.Name, ""), Encoding.UTF8.GetString(before.Bytes));
            if (after.Exists)
                Files.Texts[after.Name] = Encoding.UTF8.GetString(after.Bytes);
            else
                Files.Texts.Remove(after.Name);
        }
    }

    void IDisposable.Dispose() { }

    private static string ManifestOf(string name, string listed)
    {
        var manifest = new JsonObject { ["name"] = name.TrimEnd('!'), ["private"] = name.EndsWith('!') };
        foreach (var each in listed.Split(", ", StringSplitOptions.RemoveEmptyEntries))
        {
            var first = each.Split(' ')[0];
            var field = first switch
            {
                "peer" or "dev" => $"{first}Dependencies",
                "engines" => first,
                _ => null,
            };
            var words = each[(field is null ? 0 : first.Length + 1)..].Split(' ', 2);
            (manifest[field ?? "dependencies"] ??= new JsonObject())[words[0]] = words[1];
        }
        return manifest.ToJsonString();
    }

    internal sealed record Output(int ExitCode, string Text)
    {
        public string Succeeded()
        {
            Assert.True(ExitCode == 0, Text);
            return Text;
        }
    }
}
