using Catalogs.Branching;
using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Files;
using Catalogs.Project;
using Catalogs.Project.Changesets;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Project.Installed;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Branches;

/// <summary>
/// Turns updates into commits on branches. A state goes on disk only to be verified, or where the project commits
/// what an install writes. No branch moves until all the commits are made.
/// </summary>
internal sealed class BranchSteps
{
    private readonly Session session;
    private readonly UpdatingOptions options;
    private readonly WorkingTree tree;
    private readonly OwnBranches branches;
    private readonly List<Diagnostic> problems = [];

    private BranchSteps(Session session, LoadedProject project, UpdatingOptions options, WorkingTree tree)
    {
        (this.session, Project, this.options, this.tree) = (session, project, options, tree);
        branches = new OwnBranches(tree);
    }

    public LoadedProject Project { get; }

    /// <summary>The paths of the cache and of PnP's files, if they are committed.</summary>
    private List<string> InstallPaths => field ??= tree.Committed(session.RequiredYarn.InstallPaths());

    /// <summary>Loads the project, and refuses one that is not as HEAD has it.</summary>
    public static Outcome<BranchSteps> Open(Session session, UpdatingOptions options)
    {
        session.Lock();
        var project = session.LoadUpToDate(loader => loader.ProjectWithUses());
        if (project.IsRefused)
            return project.Refusal;
        var manifests = project.Value.Workspaces.Select(workspace => ProjectFolder.ManifestOf(workspace.Path));
        var store = project.Value.Store;
        var tree = WorkingTree.Of(
            session.Folder,
            [store.Name, store.Rc.Name, CatalogsLock.Name, Lockfile.FileName, .. manifests]
        );
        if (tree.IsRefused)
            return tree.Refusal;
        var steps = new BranchSteps(session, project.Value, options, tree.Value);
        return steps.branches.Obstacle() is { } obstacle ? obstacle : steps;
    }

    /// <param name="isInScope">Whether a branch of some name would be among the proposals, if it were needed.</param>
    public Outcome<BranchesResult> Make(List<Proposal> proposals, Predicate<string> isInScope)
    {
        if (branches.Fetch() is { } notFetched)
            problems.Add(notFetched);
        var tips = branches.Read();
        var made = MakeAll(proposals, tips);
        if (made.IsRefused)
            return made.Refusal;

        branches.Point(made.Value.Select(branch => branch.Tip).OfType<Tip>(), tips);
        var needless = tips.Where(each => isInScope(each.Key) && !made.Value.Exists(branch => branch.Name == each.Key))
            .Select(each => new Branch(
                each.Key,
                each.All(tip => tip.IsFree) ? BranchState.Obsolete : BranchState.Kept
            ));
        var all = made
            .Value.Concat(needless)
            .Select(branch =>
                branch with
                {
                    Exists = tips.Contains(branch.Name),
                    OnRemote = tips[branch.Name]
                        .FirstOrDefault(tip => tip.Remote is not null && tip.Remote == branches.Remote)
                        ?.Commit,
                }
            );
        return new BranchesResult([.. all]) { Problems = problems };
    }

    private Outcome<List<Branch>> MakeAll(List<Proposal> proposals, ILookup<string, Tip> tips)
    {
        var installPaths = InstallPaths;
        try
        {
            return session.OnWorkbench<List<Branch>>(options.Mode, bench =>
            {
                var runs = new Runs(bench, session.RequiredYarn);
                List<Branch> made = [];
                foreach (var proposal in proposals)
                {
                    var update = proposal.Steps.Settle(proposal.Scope);
                    if (update.Value?.Moves is [])
                        continue;
                    var branch = update.IsRefused
                        ? update.Refusal
                        : Make(proposal, update.Value, [.. tips[proposal.Name]], bench, runs);
                    if (branch.IsRefused)
                        return branch.Refusal;
                    made.Add(branch.Value);
                }
                return made;
            });
        }
        finally
        {
            if (installPaths.Count > 0)
                tree.Restore(installPaths);
        }
    }

    private Outcome<Branch> Make(Proposal proposal, UpdateResult update, List<Tip> tips, Workbench bench, Runs runs)
    {
        var name = proposal.Name;
        if (!tips.TrueForAll(tip => tip.IsFree))
            return new Branch(name, BranchState.Kept) { Update = update };
        if (session.Judge(update)?.Refusal is { } refusal)
            return refusal;

        session.RequiredYarn.Tell($"Making {name}");
        Verification? verification = null;
        if (options.Verify is { } typed)
        {
            var verified = Verify(
                proposal,
                Verifier.For(bench, runs, proposal.Steps, update, proposal.Scope, typed),
                bench
            );
            if (verified.IsRefused)
                return verified.Refusal;
            (verification, update) = (verified.Value, verified.Value.Update);
        }

        var state = verification?.State ?? bench.StateOf(update);
        var changesets = ChangesetsFor(name, update);
        if (changesets.IsRefused)
            return changesets.Refusal;
        var entries = Store(name, state, changesets.Value, bench);
        if (entries.IsRefused)
        {
            problems.AddRange(entries.Refusal.Problems.Select(each => each with { Severity = Severity.Warning }));
            return new Branch(name, BranchState.Failed);
        }

        var branch = new Branch(name, BranchState.Obsolete) { Update = update, Verification = verification };
        if (entries.Value.Count == 0)
            return branch;

        var description = proposal.Describe(update, verification);
        var commit = branches.Commit(name, entries.Value, description.Message);
        var same = tips.Find(tip =>
            (tip.Tree, tip.Parents) == (commit.Tree, commit.Parents) && description.IsSaidBy(tip.Message)
        );
        return branch with
        {
            State =
                same is not null ? BranchState.Unchanged
                : tips.Count > 0 ? BranchState.Updated
                : BranchState.Created,
            Tip = same ?? commit,
        };
    }

    /// <summary>A step may rewrite tracked files, which are not to reach the next branch or stay.</summary>
    private Outcome<Verification> Verify(Proposal proposal, Outcome<Verifier> verifier, Workbench bench)
    {
        try
        {
            return verifier.IsRefused ? verifier.Refusal
                : proposal.IsWhole ? verifier.Value.Whole()
                : verifier.Value.WithoutCulprits();
        }
        finally
        {
            bench.PutBack();
            if (tree.SetAsideAllBut(InstallPaths) is var (paths, stash))
                session.Warn(BranchProblems.SetAside(proposal.Name, paths, stash));
        }
    }

    /// <summary>All that the branch's commit changes.</summary>
    private Outcome<List<TreeEntry>> Store(string name, State state, List<FileEdit> changesets, Workbench bench)
    {
        if (state.Failure is { } failure)
            return BranchProblems.NotMade(name, failure);
        var entries = tree.Store([.. state.Edits, .. changesets]);
        if (InstallPaths.Count == 0 || entries.Count == 0)
            return entries;

        var log = Workbench.LogNamed(name[OwnBranches.Prefix.Length..]);
        bench.Put(state);
        var isInstalled = bench.Install(log, skipsBuilds: true).Passed;
        entries.AddRange(tree.StoreFromDisk(InstallPaths));
        bench.PutBack();
        return isInstalled ? entries : BranchProblems.NotMade(name, $"see {log}");
    }

    private Outcome<List<FileEdit>> ChangesetsFor(string name, UpdateResult update)
    {
        var folder = session.Folder;
        if (!folder.Has(ChangesetConfig.Name))
            return new List<FileEdit>();
        var loader = session.LoaderOf(folder with { Files = new EditedFiles(folder, update.Edits) });
        return new HistoryLoader(loader).ForDiff(tree.Head, withChangesets: true) is { } comparison
            ? BranchChangesets.For(name, comparison, update.Plan.Rewrites)
            : new Refusal(loader.Problems);
    }
}
