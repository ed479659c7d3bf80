using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Project.Rc;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Tests;

/// <summary>A command that is killed leaves some of its writes done, in their order.</summary>
public class KilledCommandTests
{
    private const string List = """
        list:
          root:
            c: ^1.0.0
          # The sites.
          web:
            a: ^1.0.0 # ours
            b: ^1.0.0
          web/next:
            a: ^2.0.0
          tools:
            c: ^2.0.0

        """;

    private const string Extension = "packageExtensions:\n  c@*:\n    dependencies:\n      b: \"catalog:web\"\n";

    private static readonly string[] Lines =
    [
        "move --from=web --to=site",
        "move --from=web --to=tools",
        "move --from=web --to=root",
        "move --from=web/next --to=web --force",
        "move a b --from=web --to=tools",
        "move c --from=root --to=site",
        "inline a",
        "use web/next a --workspaces=one",
        "migrate",
        "prune",
        "set d@^1.0.0 --catalog=web",
    ];

    private static readonly string[] Kinds = ["manual", "auto", "rc alone"];

    public static IEnumerable<object[]> Cases =>
        Lines.SelectMany(line => Kinds.Select(kind => new object[] { line, kind }));

    [Theory]
    [MemberData(nameof(Cases))]
    public void No_reference_lacks_its_entry_and_a_second_run_finishes(string line, string kind)
    {
        var whole = NewProject(kind);
        var steps = StepsOf(line, whole);
        whole.Ok(line);

        for (var done = 1; done <= steps.Count; done++)
        {
            var project = NewProject(kind);
            foreach (var step in steps[..done])
                project.Files.Texts[step.After.Name] = step.After.Text;
            AssertEveryReferenceHasAnEntry(project);

            var again = project.Run(line);
            if (again.Text.Contains("'yarn catalogs apply'"))
            {
                project.Ok("apply");
                AssertEveryReferenceHasAnEntry(project);
                again = project.Run(line);
            }
            Assert.True(again.ExitCode == 0 || again.Text.Contains("Run 'yarn install'"), $"{done}: {again.Text}");
            // That leaves the entries that it has made unused to `prune`.
            if (!line.StartsWith("inline", StringComparison.Ordinal))
                Assert.Equal(whole.Ok("list"), project.Ok("list"));
            Assert.Equal(ManifestsOf(whole), ManifestsOf(project));
        }
    }

    [Fact]
    public void A_move_leaves_no_staged_file_on_disk_not_even_a_killed_ones()
    {
        using var project = new TemporaryProject();
        project["package.json"] = """{"dependencies": {"b": "catalog:web"}}""";
        project["catalogs.yml"] = List;
        project.Succeed("apply");
        project["catalogs.yml.interim.catalogs-tmp"] = "";
        project.Succeed("move --from=web --to=site");
        Assert.Equal(List.Replace("web", "site"), project["catalogs.yml"]);
        Assert.Empty(Directory.GetFiles(project.Root, "*-tmp"));
        project.Succeed("validate");
    }

    private static Monorepo NewProject(string kind)
    {
        var project = new Monorepo(
            (kind == "auto" ? "options:\n  sync: auto\n" : "") + List,
            "one: a catalog:web, c catalog:, e ^1.0.0",
            "two: a catalog:web/next, b catalog:web/next, c catalog:, e ^1.0.0"
        )
        {
            IsStandalone = true,
        };
        var texts = project.Files.Texts;
        texts[".yarnrc.yml"] += Extension;
        texts["yarn.lock"] =
            Locked("one", "a: \"catalog:web\"", "c: \"catalog:\"") + Locked("two", "a: \"catalog:web/next\"");
        if (kind == "rc alone")
            texts.Remove("catalogs.yml");
        return project;

        static string Locked(string name, params string[] dependencies) =>
            $"\"{name}@workspace:packages/{name}\":\n  resolution: \"{name}@workspace:packages/{name}\"\n"
            + $"  dependencies:\n    {string.Join("\n    ", dependencies)}\n";
    }

    private static List<FileEdit> StepsOf(string line, Monorepo project)
    {
        using var writer = new NotingWriter();
        var response = Support.Run(line, project.Files, writer, new Invocation { Cwd = MemoryFiles.Root }, null);
        Assert.True(writer.Steps.Count > 0, string.Join('\n', response.Lines.Select(each => each.Text)));
        return writer.Steps;
    }

    private static IEnumerable<string> ManifestsOf(Monorepo project) =>
        project
            .Files.Texts.Where(each => each.Key.EndsWith(".json", StringComparison.Ordinal))
            .Select(each => each.Value);

    /// <summary>In the rc, which is what Yarn reads.</summary>
    private static void AssertEveryReferenceHasAnEntry(Monorepo project)
    {
        var folder = ProjectFolder.Find(project.Files, MemoryFiles.Root, RcFile.UsualName)!;
        var (store, workspaces, _) = new ProjectLoader(folder).ProjectWithUses()!;
        var references = Declared
            .In(workspaces)
            .Select(each => (each.Dependency.Package, each.Range))
            .Concat(store.OutsideReferences.Select(each => (each.Package, each.Range)))
            .Where(each => Ranges.IsReference(each.Range));
        Assert.All(references, each => Assert.NotNull(store.Rc.Catalogs.FindReferenced(each.Range, each.Package)));
    }

    private sealed class NotingWriter : IWriter
    {
        public List<FileEdit> Steps { get; } = [];

        public void Write(ProjectFolder folder, IReadOnlyList<FileEdit> edits) => Steps.AddRange(FileEdit.Steps(edits));

        public void Lock(ProjectFolder folder) { }

        public void Unlock() { }

        public IDisposable? TryHold(string path) => this;

        public void Leave(NoteFile notes) { }

        public void Dispose() { }
    }
}
