using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Changesets;
using Catalogs.Project.Installed;
using Catalogs.Project.Rc;
using Catalogs.Project.Workspaces;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>The catalogs and the workspaces.</summary>
/// <param name="IsComplete">Whether every manifest could be read.</param>
internal sealed record LoadedProject(CatalogStore Store, List<Workspace> Workspaces, bool IsComplete = true)
{
    /// <summary>The path of the workspace in which the command was run.</summary>
    public string Current { get; init; } = ".";

    /// <summary>
    /// Set, if the loader was asked, when the lockfile has not caught up with the manifests' references.
    /// </summary>
    public bool IsLockfileBehind { get; init; }

    /// <summary>What the lockfile has, if the loader was asked.</summary>
    public LockedVersions Locked { get; init; } = new("");

    /// <summary>Gives the error for workspaces that are off the disk, if any are. It may start git.</summary>
    public Func<Diagnostic?> FindAbsent { get; init; } = () => null;

    /// <summary>Whether <see cref="Workspaces"/> is all of them. It may start git.</summary>
    public bool HasEveryWorkspace() => IsComplete && FindAbsent() is null;

    /// <summary>The file with the rules of <c>yarn constraints</c>, if there is one and the loader was asked.</summary>
    public string? ConstraintsFile { get; init; }

    /// <summary>Set, if it was asked for, where changesets could take a workspace out of its entry.</summary>
    public ChangesetsTool? Changesets { get; init; }

    /// <summary>The pins of paths whose file has changed since, if the loader was asked.</summary>
    public List<Pin> ChangedSources { get; init; } = [];

    /// <summary>For a command that finds nothing to rewrite, and so does not refresh the lockfile.</summary>
    public IEnumerable<Diagnostic> LockfileWarnings => IsLockfileBehind ? [CommandProblems.StaleLockfile()] : [];

    /// <summary>
    /// A second run refuses an entry that the first has taken away, even if that left the lockfile behind.
    /// </summary>
    public Outcome<T> WithLockfileWarnings<T>(Outcome<T> outcome)
        where T : notnull =>
        outcome.IsRefused ? new Refusal([.. outcome.Refusal.Problems, .. LockfileWarnings]) : outcome;

    /// <summary>The locked version of a dependency, else the lowest that its range names.</summary>
    public VersionNumber? VersionOf(Workspace workspace, Dependency dependency)
    {
        var key = dependency.Key;
        var forced = new Resolutions(Workspaces).Applied(workspace, key, dependency.Range);
        var range = RangeOf(forced ?? dependency);
        return (Locked.IsReadable ? Locked.Of(key, range) : null) ?? ParsedRange.Of(key, range)?.Floor;
    }

    /// <summary>The package that a dependency installs, which the root may have under an alias.</summary>
    public string PackageOf(Workspace workspace, Dependency dependency) =>
        (workspace.IsRoot ? ParsedRange.Of(dependency.Key, RangeOf(dependency))?.Name : null) ?? dependency.Key;

    private string RangeOf(Dependency dependency) =>
        Store.Filled(Store.FindUsedBy(dependency)?.Range ?? dependency.Range);
}

/// <summary>The catalogs, and the workspace in which the command was run, as it is on disk.</summary>
internal sealed record LoadedWorkspace(CatalogStore Store, Workspace Current);

/// <summary>The files in which a project without a catalogs.yml may have catalogs.</summary>
/// <param name="Unlisted">The warning for workspaces that only pnpm's file lists, if there are any.</param>
internal sealed record ForeignCatalogs(RcFile Rc, PnpmWorkspace Pnpm, SourceFile RootManifest, Diagnostic? Unlisted)
{
    /// <summary>The rc of the last commit, if it has the same entries: it may still have its comments.</summary>
    public RcFile? CommittedRc { get; init; }

    public CatalogMode? CatalogMode { get; init; }
    public List<Override> Overrides => field ??= Installed.Overrides.In(RootManifest, Pnpm.Document);
}
