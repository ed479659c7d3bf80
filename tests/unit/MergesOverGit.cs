using Catalogs.Text;
using Catalogs.Yaml;
using Groups = System.Collections.Generic.Dictionary<string, System.Collections.Generic.Dictionary<string, string>>;

namespace Catalogs.Tests;

/// <summary>Two branches of random edits, joined by real git and then by <c>merge</c>. MERGE_SEEDS asks for more.</summary>
public class MergesOverGit
{
    [Fact]
    public void Every_edit_is_in_the_result_or_is_named_in_a_refusal()
    {
        var seeds = int.Parse(Environment.GetEnvironmentVariable("MERGE_SEEDS") ?? "40", provider: null);
        List<string> failures = [];
        for (var seed = 0; seed < seeds && failures.Count < 4; seed++)
        {
            using var story = new Story(new Random(seed));
            if (Record.Exception(story.Tell) is { } error)
                failures.Add($"Seed {seed}: {error.Message}\n{story.Log}");
        }
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    /// <summary>An entry that a bot bumped in the rc alone, or that was pulled and then rolled back there.</summary>
    private sealed record RcEdit(string Package, string Range);

    private sealed class Story(Random random) : IDisposable
    {
        private readonly GitProject project = new();
        private readonly Branch common = new(random, "base");
        private readonly List<RcEdit> rcEdits = [];
        private readonly bool isRebase = random.Next(3) == 0;
        private readonly bool isRcAlone = random.Next(5) == 0;

        public string Log { get; private set; } = "";

        /// <summary>The file that people edit.</summary>
        private string Text
        {
            get => isRcAlone ? project.Rc : project.Source;
            set => project[isRcAlone ? ".yarnrc.yml" : "catalogs.yml"] = value;
        }

        public void Dispose() => project.Dispose();

        public void Tell()
        {
            Commit(common);
            project.Git("checkout -b work");
            // A rebase joins each commit by itself, so that branch has only one.
            var theirs = Work("theirs", isOneCommit: isRebase);
            project.Git("checkout main");
            var ours = Work("ours", isOneCommit: false);
            var isEdited = Join();

            var (expected, disputes) = Model(common.Entries, ours.Entries, theirs.Entries, keepsTheirs: false);
            var first = Merge();
            Assert.All(disputes, dispute =>
                Assert.Contains($"Both sides changed {dispute}:", first.Output, StringComparison.Ordinal)
            );
            Assert.Equal(disputes.Count > 0, ConflictedText.Parse(Text) is not null);
            Assert.Equal(disputes.Count > 0 || first.Output.Contains("only in .yarnrc.yml"), first.ExitCode == 1);
            if (disputes.Count > 0)
            {
                var keepsTheirs = random.Next(2) == 0;
                expected = Model(common.Entries, ours.Entries, theirs.Entries, keepsTheirs).Result;
                // Another run before anything is settled loses nothing either.
                if (random.Next(2) == 0)
                    Assert.Equal(1, Merge().ExitCode);
                var marked = ConflictedText.Parse(Text)!;
                Text = keepsTheirs ? marked.Theirs : marked.Ours;
                Assert.DoesNotContain("Keep one", Merge().Output, StringComparison.Ordinal);
            }

            if (isEdited)
                expected["root"]["mine"] = "^7";
            Assert.Equal(Lines(expected), Lines(Branch.GroupsIn(Text)));
            var comments = ours
                .Comments.Concat(theirs.Comments)
                .Where(each => RangeOf(expected, each.Group, each.Package) is not null);
            Assert.All(comments, comment => Assert.Contains(comment.Text, Text, StringComparison.Ordinal));
            if (!isRcAlone)
                AssertRc(expected, first);
        }

        private static string? RangeOf(Groups groups, string group, string package) =>
            groups.GetValueOrDefault(group)?.GetValueOrDefault(package);

        private static string Lines(Groups groups) =>
            string.Join(
                '\n',
                groups
                    .Select(group =>
                        $"{group.Key}: {string.Join(", ", group.Value.Select(entry => $"{entry}").Order())}"
                    )
                    .Order()
            );

        private static (Groups Result, List<string> Disputes) Model(
            Groups common,
            Groups ours,
            Groups theirs,
            bool keepsTheirs
        )
        {
            Groups result = [];
            List<string> disputes = [];
            foreach (var group in ours.Keys.Union(theirs.Keys))
            {
                if (
                    common.TryGetValue(group, out var before) && !(ours.ContainsKey(group) && theirs.ContainsKey(group))
                )
                {
                    if (!(ours.GetValueOrDefault(group) ?? theirs[group]).Except(before).Any())
                        continue;
                    disputes.Add($"the group '{group}'");
                    if ((keepsTheirs ? theirs : ours).TryGetValue(group, out var kept))
                        result[group] = kept;
                    continue;
                }

                result[group] = [];
                foreach (
                    var package in new[] { ours, theirs }
                        .SelectMany(side => side.GetValueOrDefault(group, []).Keys)
                        .Distinct()
                )
                {
                    var (was, our, their) = (
                        RangeOf(common, group, package),
                        RangeOf(ours, group, package),
                        RangeOf(theirs, group, package)
                    );
                    var isDisputed = our != their && our != was && their != was;
                    if (isDisputed)
                        disputes.Add($"'{package}' in '{group}'");
                    if (((isDisputed ? keepsTheirs : our == was) ? their : our) is { } range)
                        result[group][package] = range;
                }
            }
            return (result, disputes);
        }

        private void Commit(Branch branch)
        {
            if (isRcAlone)
            {
                Text = $"nodeLinker: pnp\ncatalogs:\n{branch.Text}\n# Why.\ninitScope: a\n";
                project.Commit();
            }
            else
            {
                project.CommitApplied($"options: {{sync: auto}}\nlist:\n{branch.Text}");
            }
        }

        private Branch Work(string name, bool isOneCommit)
        {
            var branch = new Branch(random, name, common);
            for (var edits = random.Next(1, 5); edits > 0; edits--)
                branch.Edit();
            // The lockfile usually conflicts too. If nothing does, git commits, and only a merge then keeps its sides.
            if (isRebase || random.Next(4) > 0)
                project["yarn.lock"] = name;
            Commit(branch);
            if (!isOneCommit && random.Next(5) == 0)
                EditAndRevert(branch);
            if (!isRcAlone && random.Next(3) == 0 && branch.Entries.GetValueOrDefault("t") is { Count: > 0 } entries)
                EditRc(branch, random.GetItems([.. entries.Keys], 1)[0], isOneCommit);
            Log += $"== {name}\n{Text}";
            return branch;
        }

        private void EditAndRevert(Branch branch)
        {
            var mistake = new Branch(random, "mistake", branch);
            mistake.Edit();
            if (mistake.Text == branch.Text)
                return;
            Commit(mistake);
            project.Git("revert --no-edit HEAD");
        }

        private void EditRc(Branch branch, string package, bool isOneCommit)
        {
            var edit = new RcEdit(package, $"^{random.Next(8, 10)}");
            var rc = Support.Parse(Support.Source(project.Rc));
            var wanted = ((MapValue)YamlValue.Of(rc.Root)).With(["catalogs", "t", package], new TextValue(edit.Range));
            project.Rc = YamlEditor.Edit(rc, wanted, [])!.File.Text;
            project.Git(isOneCommit ? "commit -a --amend -m Bot" : "commit -a -m Bot");
            if (!isOneCommit && random.Next(2) == 0)
            {
                Assert.Equal(0, project.Pull().ExitCode);
                project.Commit();
                project.Git("revert --no-edit HEAD~");
                var rollback = edit with { Range = branch.Entries["t"][package] };
                branch.Set("t", package, edit.Range);
                edit = rollback;
            }
            rcEdits.Add(edit);
            Log += $"== {edit}\n";
        }

        /// <summary>Whether the user has edited an entry by hand before running <c>merge</c>.</summary>
        private bool Join()
        {
            var style = random.GetItems(["merge", "diff3", "zdiff3"], 1)[0];
            var how = isRebase ? "rebase main work" : "merge work";
            project.TryGit($"-c merge.conflictStyle={style} {how}");
            var hasMarkers = Text.Contains("<<<<<<<");
            var isEdited = random.Next(3) == 0 && hasMarkers && CanBeEdited(ConflictedText.Parse(Text)!);
            if (isEdited)
                Text = GitProject.Edited(Text, "mine: ^1", "mine: ^7");
            // Not every git keeps its own result.
            if (hasMarkers && !isEdited && random.Next(4) == 0)
                project.Git("update-ref -d AUTO_MERGE");
            var isAdded = random.Next(3) == 0;
            if (isAdded)
                project.Git("add --all");
            Log += $"== {how}, {style}, added: {isAdded}\n{Text}{project.Rc}";
            return isEdited;

            // Git can cut a moved group so that nobody could say which one a line is in.
            bool CanBeEdited(ConflictedText text) =>
                new[] { text.Ours, text.Theirs }.All(side =>
                    YamlReader.Read(Support.Source(side), YamlDialect.Yarn, []) is { } read
                    && YamlValue.Of(read.Root).At(isRcAlone ? "catalogs" : "list", "root", "mine") is not null
                );
        }

        private Ran Merge()
        {
            var ran = project.Merge();
            Log += $"== merge: {ran.Output}\n{Text}";
            return ran;
        }

        /// <summary>The rc has the result, flattened, but for the edits of the rc alone, which an install leaves.</summary>
        private void AssertRc(Groups expected, Ran first)
        {
            Log += $"== rc\n{project.Rc}";
            var flattened = expected.ToDictionary(
                group => group.Key,
                group => new Dictionary<string, string>(expected[group.Key.Split('/')[0]])
            );
            foreach (var (group, entries) in expected)
                entries.ToList().ForEach(entry => flattened[group][entry.Key] = entry.Value);

            var rc = Branch.GroupsIn(project.Rc);
            var kept = rcEdits.FindAll(edit => RangeOf(rc, "t", edit.Package) == edit.Range);
            foreach (var lost in rcEdits.Except(kept))
                Assert.Matches(
                    $"changed '{lost.Package}' in 't':.*'\\{lost.Range}'.*only in .yarnrc.yml",
                    first.Output
                );
            kept.RemoveAll(edit => RangeOf(flattened, "t", edit.Package) == edit.Range);
            foreach (var edit in kept)
                (flattened["t"] = flattened.GetValueOrDefault("t", []))[edit.Package] = edit.Range;
            Assert.Equal(Lines(flattened.Where(group => group.Value.Count > 0).ToDictionary()), Lines(rc));

            Assert.Equal(kept.Count > 0 ? 1 : 0, project.Sync().ExitCode);
            project.Commit();
            Assert.Equal(kept.Count > 0 ? 1 : 0, project.Sync().ExitCode);
        }
    }
}
