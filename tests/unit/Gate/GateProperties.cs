using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Project.Rc;

namespace Catalogs.Tests;

/// <summary>
/// Random sequences of the commands that edit, on seeded projects with patches, resolutions, frozen groups, an import
/// and few enough ranges that most lines of the lockfile are shared. What is installed is the fake Yarn's word.
/// </summary>
public class GateProperties
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("GATE_SEEDS"), out var many)
        ? many
        : 100;

    private static readonly string[] Packages = ["fa", "fb", "u", "v"];
    private static readonly string[] Groups = ["root", "root/next", "frozen"];
    private static readonly string[] Workspaces = ["w0", "w1", "w2"];
    private static readonly string[] Versions = ["1.0.0", "1.1.0", "1.2.0", "1.9.0", "2.0.0"];
    private static readonly string[] Written = ["^1.0.0", "^1.0.0", "^1.1.0", "^1.1.0", "1.0.0", "~1.1.0", "^2.0.0"];

    [Fact]
    public void No_command_does_what_nobody_asked_for()
    {
        var (moved, stopped) = (0, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var repo = Generate(random);
            for (var step = 0; step < 8; step++)
            {
                var (command, named) = NextCommand(repo, random);
                var (files, before, installs) = (repo.Everything, Installed(repo), repo.Run("install").ExitCode == 0);
                var output = repo.Run(command);
                repo.Folder = "";
                var story = $"Seed {seed}, step {step}: {command}\n{output.Text}\n{files}\n{repo.Everything}";

                Assert.False(output.Text.Contains("This is a bug"), story);
                Assert.True(output.ExitCode == 0 || files == repo.Everything || command.Contains("--fix"), story);
                Assert.True(!installs || repo.Run("install").ExitCode == 0, story);
                var after = Installed(repo);
                Assert.True(
                    Faults(before, after, named).ToList() is [],
                    $"{string.Join(", ", Faults(before, after, named))}\n{story}"
                );
                moved += before.Any(each => after[each.Key].Version != each.Value.Version) ? 1 : 0;
                stopped += output.Text.Contains(" would ") ? 1 : 0;
            }
        }
        Assert.InRange(moved, Seeds, int.MaxValue);
        Assert.InRange(stopped, Seeds / 3, int.MaxValue);
    }

    private static IEnumerable<string> Faults(
        Dictionary<string, Use> before,
        Dictionary<string, Use> after,
        string[] named
    )
    {
        foreach (var (key, old) in before)
        {
            var now = after[key];
            var isChosen = named.Contains(old.Package) || (old.Package[0] == 'f' && named.Any(each => each[0] == 'f'));
            if (now.Version < old.Version && !(isChosen && !now.Range.Admits(old.Version)))
                yield return $"{key} went down";
            if (old.IsPatched && (now.IsPatched ? now.Version != old.Version : !isChosen))
                yield return $"{key} lost its patch";
            if (now.Version > old.Version && old.Version.StepTo(now.Version) > old.Allow && !isChosen)
                yield return $"{key} moved past its rule";
        }
        foreach (
            var workspace in Workspaces.Where(each => IsWhole(before, each) == true && IsWhole(after, each) == false)
        )
            yield return $"the family is split in {workspace}";

        static bool? IsWhole(Dictionary<string, Use> uses, string workspace) =>
            uses.TryGetValue($"{workspace} fa", out var a) && uses.TryGetValue($"{workspace} fb", out var b)
                ? a.Version == b.Version
                : null;
    }

    private static Dictionary<string, Use> Installed(Monorepo repo)
    {
        var (store, workspaces, _) = new ProjectLoader(
            ProjectFolder.Find(repo.Files, MemoryFiles.Root, RcFile.UsualName)!
        ).WholeProject()!;
        var forced = workspaces[0].Dependencies.ToDictionary(each => each.Key, each => each.Range);
        Dictionary<string, Use> uses = [];
        foreach (var (workspace, dependency) in Declared.In(workspaces[1..]).Where(each => each.Dependency.Key != "o"))
        {
            var (key, package) = ($"{workspace.Label} {dependency.Key}", dependency.Key);
            var written = forced.GetValueOrDefault($"{workspace.Label}/{package}", dependency.Range);
            var range = store.Find(package, Ranges.ReferenceIn(written))?.Range ?? written;
            uses[key] = new Use(
                package,
                VersionNumber.Parse(repo.Yarn.Installed[key])!,
                ParsedRange.Of(package, Ranges.Unpatched(range))!,
                (written + range).Contains("patch:"),
                store.Policy.RuleFor(GroupName.UsedBy(written), package)?.Allow ?? Bump.Major
            );
        }
        var pinned = repo.Yarn.Lockfile["u@^1.0.0"].Version;
        uses["user u"] = new Use("u", VersionNumber.Parse(pinned)!, ParsedRange.Of("u", "^1.0.0")!, false, Bump.Major);
        return uses;
    }

    private static Monorepo Generate(Random random)
    {
        var list = Groups.Select(group =>
        {
            var ofFamily = Pick(random, Written);
            var entries = Packages
                .Where(name => group == "root" ? name != "v" : name[0] == 'f' || random.Next(2) == 0)
                .Select(name =>
                    $"    {name}: \"{(name[0] == 'f' ? ofFamily : Patched(name, Pick(random, Written)))}\"\n"
                );
            return $"  {group}:\n{string.Concat(entries)}{(group == "root" ? "    o: 1.0.0\n" : "")}";
        });
        var catalogs =
            $"options: {{validation: off}}\ntogether: [[fa, fb]]\n"
            + $"updates: [{{groups: [frozen], allow: none}}, {{packages: [{Pick(random, "u", "v")}], allow: {Pick(random, "patch", "minor", "major")}}}]\n"
            + $"list:\n{string.Concat(list)}";
        var workspaces = Workspaces.Select(name =>
        {
            var group = GroupName.Parse(Pick(random, Groups)).Reference;
            var family = random.Next(3) == 0 ? Pick(random, Written) : group;
            return $"{name}: fa {family}, fb {family}, u {Other("u")}, v {Other("v")}, o catalog:";

            string Other(string package) =>
                Patched(
                    package,
                    random.Next(2) == 0 ? Pick(random, Written)
                        : group.StartsWith("catalog:root", StringComparison.Ordinal) ? group
                        : "catalog:"
                );
        });

        var repo = new Monorepo(catalogs, [.. workspaces])
            .Publish("fa", string.Join(' ', Versions))
            .Publish("fb", "1.0.0 1.1.0 2.0.0");
        repo.Publish("u", string.Join(' ', Versions)).Publish("v", string.Join(' ', Versions));
        repo.Publish("o", "1.0.0[v 1.0.0][u ^1.0.0] 1.0.1[v ^1.1.0][u ^1.0.0]")
            .Warn("v", "1.0.0")
            .Warn("v", "1.9.0", "low")
            .Warn("u", "<1.2.0");
        Share(repo, random);
        repo.IsStandalone = true;
        repo.Ok("import ./shared.yml");
        repo.IsStandalone = false;
        repo.Edit(
            "catalogs.yml",
            "validation: off",
            $"validation: {Pick(random, "warn", "off", "{root: off, frozen: strict}", "strict")}"
        );
        if (repo.Catalogs.Contains("strict"))
            repo.Run("validate --accept");
        if (random.Next(3) == 0)
            repo.WithResolutions($"w0/u {Patched("u", Pick(random, "1.1.0", "^1.1.0", "catalog:"))}");

        string[] behind = ["^1.0.0 1.0.0", "^1.1.0 1.1.0"];
        return repo.Install(
            Packages.SelectMany(
                name => behind.Where(_ => name[0] == 'f' || random.Next(2) == 0),
                (name, each) => $"{name}@{each}"
            )
        );

        string Patched(string package, string range) =>
            random.Next(8) > 0
                ? range
                : $"patch:{package}@{Uri.EscapeDataString(Ranges.IsReference(range) ? range : "npm:" + range)}#./{package}.patch";
    }

    private static void Share(Monorepo repo, Random random) =>
        repo.Files.Texts["shared.yml"] = $"list: {{root: {{v: \"{Pick(random, Written)}\"}}}}\n";

    /// <summary>A command, and the packages whose ranges it chooses.</summary>
    private static (string Command, string[] Named) NextCommand(Monorepo repo, Random random)
    {
        var (package, range) = (Pick(random, Packages), Pick(random, Written));
        var (group, workspace) = (Pick(random, Groups), Pick(random, Workspaces));
        var other = Pick(random, [.. Groups.Except([group])]);
        var command = Pick(
            random,
            "upgrade",
            "upgrade --allow=minor",
            "up *",
            "up * --catalog=root",
            $"up {package}",
            $"up {package}@{range} --catalog={group}",
            $"pick {group}:{package}@{range}",
            $"add {package}@{range}",
            $"set {package}@{range} --catalog={group}",
            $"set fa@{range} fb@{range} --catalog={group}",
            $"use {group} {package} --workspaces={workspace}",
            $"move {package} --from={group} --to={other}",
            $"move --from={group} --to=renamed",
            $"migrate {package} --unify --catalog={group}",
            "migrate --all --unify",
            $"inline {package}",
            "prune",
            "validate --fix",
            "audit --fix",
            "audit --fix --severity=high",
            "import"
        );
        var name = command.Split(' ')[0];
        if (name == "import")
            Share(repo, random);
        repo.Folder = name == "add" ? $"packages/{workspace}" : "";
        var chooses = name is "up" or "pick" or "add" or "set" or "use" && !command.Contains('*');
        return (
            command,
            !chooses ? []
            : command.StartsWith("set fa@", StringComparison.Ordinal) ? ["fa"]
            : [package]
        );
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private sealed record Use(string Package, VersionNumber Version, ParsedRange Range, bool IsPatched, Bump Allow);
}
