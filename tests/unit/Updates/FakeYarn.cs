using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Project.Rc;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Tests;

/// <summary>Stands in for Yarn: it has a registry and a lockfile, and resolves the project as Yarn would.</summary>
internal sealed class FakeYarn(MemoryFiles files) : IYarn
{
    private readonly List<Staging> staged = [];
    private SortedDictionary<string, Locked>? resolved;
    private readonly Dictionary<string, SortedDictionary<string, Locked>> lockfiles = [];
    private RcFile? rc;

    public FakeRegistry Registry { get; } = new();

    /// <summary>By <c>package@range</c>.</summary>
    public SortedDictionary<string, Locked> Lockfile { get; private set; } = new(StringComparer.Ordinal);

    /// <summary>The version that each workspace installs, by <c>workspace package</c>.</summary>
    public SortedDictionary<string, string> Installed { get; } = new(StringComparer.Ordinal);

    /// <summary>The files of packages, by <c>package@version</c>.</summary>
    public Dictionary<string, Dictionary<string, string>> Archives { get; } = [];
    public List<string> Fetched { get; } = [];

    /// <summary>What the user answers, in turn.</summary>
    public Queue<bool?> Answers { get; } = [];
    public List<string> Asked { get; } = [];

    /// <summary>What the last install's validation step said.</summary>
    public IReadOnlyList<Diagnostic> Validation { get; private set; } = [];

    /// <summary>How many times it has resolved in memory.</summary>
    public int Trials { get; private set; }

    /// <summary>The version of the Node that runs it.</summary>
    public string Node { get; set; } = "22.5.0";

    /// <summary>Whether it takes no notice of the versions that it is told to lock.</summary>
    public bool IgnoresLocks { get; set; }

    /// <summary>Whether the registries' answers come the other way round.</summary>
    public bool AnswersBackwards { get; set; }

    /// <summary>Stands in for the project's constraints. It gets the text of the files on trial.</summary>
    public Func<Dictionary<string, string>, ConstraintsAnswer>? Judge { get; set; }

    /// <summary>The references that its other plugins add.</summary>
    public List<PluginUse> PluginUses { get; } = [];

    /// <summary>Set while its command is an <c>add</c> of a dependency that this workspace has already.</summary>
    public string? AddsIn { get; set; }

    /// <summary>Stands in for the steps of <c>--verify</c>, and for build scripts. Null lets one pass.</summary>
    public Func<RunQuestion, RunAnswer?> Steps { get; set; } = _ => null;

    public List<RunQuestion> Ran { get; } = [];

    /// <summary>Its lines of progress.</summary>
    public List<string> Told { get; } = [];

    /// <summary>Why an archive cannot be fetched, by <c>package@version</c>.</summary>
    public Dictionary<string, LockfileAnswer> Unfetchable { get; } = [];

    public void Assume(Staging applied) => staged.Add(applied);

    public YarnsMemory Manifests() =>
        new()
        {
            Workspaces = Workspaces()
                .ConvertAll(each => new YarnWorkspace(
                    each.Path,
                    [.. each.Dependencies.SelectMany(one => new[] { one.Field.Name(), one.Key, one.Range })],
                    each.Name
                )
                {
                    IsPrivate = each.IsPrivate,
                }),
            KeepsPeerReferences = true,
        };

    /// <summary>Yarn's <c>up</c> for the literals that are not hidden.</summary>
    public YarnsMemory RunCommand(CommandQuestion question)
    {
        List<StagedDependency> updated = [];
        foreach (var (glob, typed) in question.Arguments.Select(PackageName.Split))
        {
            var matched = Declared
                .In(Workspaces())
                .Where(each => each.Dependency.IsInstalled && new PackagePattern(glob).Matches(each.Dependency.Key));
            var seen = matched
                .Where(each => AddsIn is null || each.Workspace.Path == AddsIn)
                .Where(each => !question.Hidden.Contains(StagedDependency.Of(each.To(each.Range))))
                .ToList();
            if (seen.Count == 0)
                throw GivingUp($"Pattern {glob} doesn't match any packages");
            foreach (var each in seen)
                updated.Add(StagedDependency.Of(each.To(typed ?? LatestOf(each.Dependency.Key))));
        }
        staged.Add(new Staging([], updated));
        return Manifests();
    }

    public IReadOnlyList<string> Match(MatchQuestion question) =>
        NodeOracle
            .Ask(
                "([name, pattern]) => require('micromatch').isMatch(name, pattern) ? name : null",
                [.. question.Names.Select(name => new[] { name, question.Pattern })]
            )
            .OfType<string>()
            .ToList();

    IReadOnlyList<PluginUse> IYarn.PluginUses() => PluginUses;

    LockedAnswer IYarn.Locked(IReadOnlyList<string> packages) => Describe(resolved ?? Lockfile, packages.Contains);

    public IReadOnlyList<RegistryAnswer> Versions(IReadOnlyList<RegistryQuestion> packages) =>
        [.. (AnswersBackwards ? packages.Reverse() : packages).Select(Registry.Answer)];

    public FetchAnswer Fetch(FetchQuestion question)
    {
        Fetched.Add($"{question.Name}@{question.Version}");
        if (!Archives.TryGetValue(Fetched[^1], out var archive))
            return new FetchAnswer(Failure: "The archive is gone");
        var file = question.Files.FirstOrDefault(archive.ContainsKey);
        var bytes = System.Text.Encoding.UTF8.GetBytes(file is null ? "" : archive[file]);
        return new FetchAnswer(
            file,
            bytes.Length,
            bytes.Length > question.MostBytes ? null : Convert.ToBase64String(bytes)
        );
    }

    public bool? Confirm(string question, bool byDefault, IReadOnlyList<Diagnostic> context)
    {
        Asked.Add(question);
        return Answers.Dequeue();
    }

    public AdvisoriesAnswer Advisories(AdvisoriesQuestion question) => Registry.Audit(question.Ids);

    public IReadOnlyList<Details> Details(IReadOnlyList<string> ids) => [.. ids.Select(Registry.DetailsOf)];

    public GraphAnswer Graph(GraphQuestion question)
    {
        var known = Lockfile.ToDictionary(each => each.Key, each => each.Value.Version);
        foreach (var each in question.Locks ?? [])
            known[$"{each.Package}@{each.Range}"] = each.Version;
        Trials += question.Staging is null ? 0 : 1;

        staged.Add(question.Staging ?? new Staging([], []));
        List<FakeGraph.Asking> asked = [];
        var needed = ResolveAll(known, new Dictionary<string, string>(), asked);
        var workspaces = Workspaces();
        var graph = new FakeGraph(Registry, workspaces, asked, PeerRangeOf);
        var answer = graph.Answer();
        staged.RemoveAt(staged.Count - 1);

        return question.Staging is null && needed.Keys.Except(Lockfile.Keys).FirstOrDefault() is { } unlocked
            ? new GraphAnswer([], Unlocked: unlocked)
            : answer;

        string PeerRangeOf(Dependency peer) =>
            GroupName.UsedBy(peer.Range) is { } group ? EntryOf(group, peer.Key) : peer.Range;
    }

    public ConstraintsAnswer Constraints(IReadOnlyList<TrialFile> trial) =>
        Judge?.Invoke(
            trial.ToDictionary(
                file => file.Name,
                file => System.Text.Encoding.UTF8.GetString(Convert.FromBase64String(file.Content))
            )
        )
        ?? new ConstraintsAnswer([]);

    public LockedAnswer Resolve(PlannedInstall planned)
    {
        Validation = planned.AtInstall;
        if (Validation.FirstOrDefault(problem => problem.IsError) is { } error)
            throw new FileException(error);
        resolved = WithPlanned(planned.Staging, planned.Locks, resolved ?? Lockfile);
        return Describe(resolved, _ => true);
    }

    LockfileAnswer IYarn.Lockfile(LockfileQuestion question)
    {
        var lockfile = WithPlanned(question.Staging, question.Locks, Lockfile);
        staged.RemoveAt(staged.Count - 1);
        return lockfile
            .Values.Select(each => Unfetchable.GetValueOrDefault($"{each.Name}@{each.Version}"))
            .FirstOrDefault(each => each is not null)
            ?? new LockfileAnswer(TextOf(lockfile), Describe(lockfile, _ => true));
    }

    /// <summary>An install goes by the files alone, and fails a test if their lockfile is not theirs.</summary>
    public RunAnswer Run(RunQuestion question)
    {
        Ran.Add(question);
        if (question.Words[0] == "install")
        {
            var onDisk = lockfiles[files.Texts["yarn.lock"]];
            Installed.Clear();
            Assert.Equal(
                onDisk,
                ResolveAll(onDisk.ToDictionary(each => each.Key, each => each.Value.Version), Installed)
            );
        }
        return Steps(question) ?? new RunAnswer(Passed: true, Milliseconds: 20_000);
    }

    public IReadOnlyList<string> InstallPaths() => [];

    public void Tell(string text) => Told.Add(text);

    /// <summary>As yarn.lock has it.</summary>
    public string TextOf(SortedDictionary<string, Locked> lockfile)
    {
        var text = "__metadata:\n  version: 8\n";
        foreach (var (key, locked) in lockfile)
        {
            var (package, range) = PackageName.Split(key);
            text += $"\n\"{package}@npm:{range}\":\n  version: {locked.Version}\n";
            text += $"  resolution: \"{locked.Name}@npm:{locked.Version}\"\n  dependencies:\n";
            foreach (var (other, wanted) in Registry.DependenciesOf(locked.Name, locked.Version))
                text += $"    {other}: \"npm:{wanted}\"\n";
        }
        lockfiles[text] = lockfile;
        return text;
    }

    /// <summary>An install, with some ranges locked beforehand, as <c>package@range version</c>.</summary>
    public void Install(params IEnumerable<string> locked)
    {
        var known = Lockfile.ToDictionary(each => each.Key, each => each.Value.Version);
        foreach (var each in locked)
            known[each[..each.LastIndexOf(' ')]] = each[(each.LastIndexOf(' ') + 1)..];
        Installed.Clear();
        Lockfile = ResolveAll(known, Installed);
    }

    /// <summary>Ends a command. If the engine has written its files, Yarn saves the manifests and the lockfile.</summary>
    /// <returns>Whether it has.</returns>
    public bool Finish(bool saves)
    {
        var rewritten = staged.SelectMany(each => each.Dependencies).ToList();
        staged.Clear();
        saves &= resolved is not null;
        if (saves)
        {
            var rewrites = Declared
                .In(Workspaces())
                .Select(each => each.To(RangeAfter(each, rewritten)))
                .Where(each => each.Range != each.Dependency.Range);
            ManifestEdits.Plan(rewrites).Value!.ForEach(edit => files.Texts[edit.After.Name] = edit.After.Text);
            Lockfile = resolved!;
            Install();
        }
        if (!saves && Ran.Count > 0)
            Lockfile = lockfiles[files.Texts["yarn.lock"]];
        resolved = null;
        return saves;
    }

    private SortedDictionary<string, Locked> WithPlanned(
        Staging staging,
        IReadOnlyList<LockedVersion> locks,
        SortedDictionary<string, Locked> start
    )
    {
        staged.Add(staging);
        var known = start.ToDictionary(each => each.Key, each => each.Value.Version);
        foreach (var each in IgnoresLocks ? [] : locks)
            known[$"{each.Package}@{each.Range}"] = each.Version;
        return ResolveAll(known, new Dictionary<string, string>());
    }

    /// <summary>Yarn drops a caret that would install a higher version than the latest.</summary>
    private string LatestOf(string package)
    {
        var latest = Registry.Resolve(ParsedRange.Of(package, "latest")!);
        return Registry.Resolve(ParsedRange.Of(package, $"^{latest}")!) == latest ? $"^{latest}" : $"{latest}";
    }

    private static FileException GivingUp(string why) => new(new Diagnostic(Severity.Error, "yarn", why));

    private static string RangeAfter(Declared declared, IEnumerable<StagedDependency> rewritten) =>
        rewritten
            .LastOrDefault(each =>
                each with { Range = declared.Range } == StagedDependency.Of(declared.To(declared.Range))
            )
            ?.Range
        ?? declared.Range;

    private LockedAnswer Describe(SortedDictionary<string, Locked> lockfile, Func<string, bool> isAsked)
    {
        var ranges = lockfile
            .Select(each => (Key: PackageName.Split(each.Key), each.Value))
            .Where(each => isAsked(each.Key.Package));
        return new LockedAnswer(
            [
                .. ranges.Select(each => new LockedRange(
                    each.Key.Package,
                    each.Key.Range!,
                    each.Value.Version,
                    each.Value.Dependent,
                    Registry.PeersOf(each.Value.Name, each.Value.Version)
                )),
            ],
            Workspaces()
                .Where(each => each.Version is not null)
                .ToDictionary(each => each.Name!, each => each.Version!),
            IsEmpty: lockfile.Count == 0,
            Node
        );
    }

    private ProjectFolder Folder() => ProjectFolder.Find(files, MemoryFiles.Root, RcFile.UsualName)!;

    private List<Workspace> Workspaces()
    {
        var workspaces = new WorkspaceReader(Folder()).Discover();
        var rewritten = staged.SelectMany(each => each.Dependencies).ToList();
        return Rewrite.Apply(workspaces, Declared.In(workspaces).Select(each => each.To(RangeAfter(each, rewritten))));
    }

    private SortedDictionary<string, Locked> ResolveAll(
        Dictionary<string, string> known,
        IDictionary<string, string> installed,
        List<FakeGraph.Asking>? asked = null
    )
    {
        rc = new ProjectLoader(Folder()).ReadRc([])!;
        var workspaces = Workspaces();
        var resolutions = workspaces[0].Dependencies.Where(each => each.Field == Field.Resolutions).ToList();
        SortedDictionary<string, Locked> lockfile = new(StringComparer.Ordinal);
        foreach (var (workspace, dependency) in Declared.In(workspaces).Where(each => each.Dependency.IsInstalled))
        {
            if (Take(workspace.Label, dependency.Key, dependency.Range, isWorkspace: true) is { } version)
                installed[$"{workspace.Label} {dependency.Key}"] = version;
        }
        return lockfile;

        string? Take(string owner, string package, string written, bool isWorkspace, string? ownerId = null)
        {
            var declared = written;
            string[] keys = [package, $"{owner}/{package}", $"{package}@{written}"];
            written = resolutions.Find(each => keys.Contains(each.Key))?.Range ?? written;
            var isPatched = Ranges.Patched(written) is not null;
            if (GroupName.UsedBy(written) is { } group)
                written = EntryOf(group, package);
            if (ParsedRange.Of(package, written) is not { } range)
            {
                asked?.Add(
                    new(
                        ownerId ?? owner,
                        package,
                        declared,
                        written,
                        written.StartsWith("workspace:", StringComparison.Ordinal) ? package : $"{package}@",
                        isPatched
                    )
                );
                return null;
            }
            isPatched |= Ranges.Patched(written) is not null;
            written = isPatched ? Ranges.Plainest(package, Ranges.Unpatched(written)) : written;
            var key = $"{package}@{written}";
            var version = known.GetValueOrDefault(key) ?? Registry.Resolve(range);
            if (version is null)
            {
                _ = asked ?? throw GivingUp($"{key}: No candidates found");
                asked.Add(new(ownerId ?? owner, package, declared, written, $"{range.Name}@!", isPatched));
                return null;
            }
            // What --check-resolutions checks.
            Assert.True(
                range.IsTag || range.Selector == "*" || range.Admits(VersionNumber.Parse(version)!),
                $"Invalid resolution {key} → {version}"
            );
            asked?.Add(new(ownerId ?? owner, package, declared, written, $"{range.Name}@{version}", isPatched));
            var before = lockfile.GetValueOrDefault(key);
            lockfile[key] = new Locked(range.Name, version, isWorkspace ? before?.Dependent : owner);
            foreach (var (other, wanted) in before is null ? Registry.DependenciesOf(range.Name, version) : [])
                Take(package, other, wanted, isWorkspace: false, $"{range.Name}@{version}");
            return version;
        }
    }

    private string EntryOf(GroupName group, string package)
    {
        var entry = staged
            .SelectMany(each => each.Entries)
            .LastOrDefault(each => each.Catalog == group.Text && each.Package == package);
        return rc!.Settings.Variables.Expand(entry?.Range ?? rc.Catalogs.Find(group, package)!.Range).Text!;
    }

    internal sealed record Locked(string Name, string Version, string? Dependent);
}
