using Catalogs.Files;
using Catalogs.Lsp.Edits;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Project.Rc;
using Catalogs.Rules;

namespace Catalogs.Tests;

/// <summary>An editor raises entries one by one, from the notes of <c>outdated</c>.</summary>
public class RaiseProperties
{
    [Fact]
    public void Raising_each_entry_in_any_order_ends_where_upgrade_does_and_splits_no_family_on_the_way()
    {
        var raised = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var (project, twin) = (new UntidyProject(seed).Project, new UntidyProject(seed).Project);
            if (twin.Run("upgrade --allow=major").ExitCode != 0)
                continue;
            var known = SplitsIn(project).Union(SplitsIn(twin)).ToList();
            var notes = Check(project);
            var story = $"Seed {seed}:\n{project.Catalogs}";
            var random = new Random(seed);
            foreach (var note in notes.Values.OrderBy(_ => random.Next()).Where(each => Raise(project, each, notes)))
            {
                raised++;
                story += $"\nAfter {note.Key}:\n{project.Catalogs}";
                Assert.True(!SplitsIn(project).Except(known).Any(), story);
            }
            Assert.True(
                StoreOf(project).Catalogs.ChangesTo(StoreOf(twin).Catalogs).Count == 0,
                $"{story}\nUpgraded:\n{twin.Catalogs}"
            );
            Assert.True(StoreOf(project).IsUpToDate, story);
        }
        Assert.InRange(raised, 300, int.MaxValue);
    }

    [Fact]
    public void A_raise_takes_along_what_a_peer_range_needs_and_nothing_else()
    {
        const string List = "list:\n  root:\n    a: ^1.0.0\n    b: ^1.0.0\n    c: ^1.0.0\n";
        var project = new Monorepo(
            $"options: {{respectPeers: true}}\n{List}",
            "web: a catalog:, b catalog:, c catalog:"
        );
        project.Registry["a"] = "1.0.0 2.0.0";
        project.Registry["b"] = "1.0.0(a ^1) 2.0.0(a ^2)";
        project.Registry["c"] = "1.0.0(a >=1) 2.0.0(a ^2)";
        project.Install();
        var notes = Check(project);
        Assert.Equal(
            ["b", "a", "a b"],
            notes.Values.Select(note => string.Join(' ', new Raise(Loaded(project), note, notes).Companions))
        );
    }

    private static Dictionary<string, UpdateNote> Check(Monorepo project)
    {
        project.Files.Variables["XDG_CACHE_HOME"] = project.Files.Variables["LOCALAPPDATA"] = Path.GetFullPath(
            "/nowhere/cache"
        );
        project.Run("outdated").Succeeded();
        return UpdateNote.Read(FolderOf(project)).ToDictionary(note => note.Key);
    }

    /// <summary>False if the editor would not offer it.</summary>
    private static bool Raise(Monorepo project, UpdateNote note, Dictionary<string, UpdateNote> notes)
    {
        var loaded = Loaded(project);
        var raise = new Raise(loaded, note, notes);
        if (note.Target is null || raise.Range is null || !note.HoldsFor(loaded))
            return false;
        var planned = raise.Plan();
        Assert.False(planned.IsRefused, $"{note.Key}: {planned.Refusal?.Problems[0]}\n{project.Catalogs}");
        foreach (var edit in planned.Value)
            project.Files.Texts[edit.After.Name] = edit.After.Text;
        return true;
    }

    private static ProjectFolder FolderOf(Monorepo project) =>
        ProjectFolder.Find(project.Files, MemoryFiles.Root, RcFile.UsualName)!;

    private static LoadedProject Loaded(Monorepo project) => new ProjectLoader(FolderOf(project)).WholeProject()!;

    private static CatalogStore StoreOf(Monorepo project) => new ProjectLoader(FolderOf(project)).Catalogs()!;

    private static IEnumerable<string> SplitsIn(Monorepo project)
    {
        var store = StoreOf(project);
        return SplitFamily.In(store.Catalogs, store.Policy, []).Select(split => split.Leader.Group.ToString());
    }
}
