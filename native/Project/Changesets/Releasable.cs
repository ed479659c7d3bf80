using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Workspaces;
using Catalogs.Text;

namespace Catalogs.Project.Changesets;

/// <summary>
/// The workspaces that changesets can release. It refuses a whole changeset that names a package which it does not
/// know, or which it skips.
/// </summary>
internal sealed class Releasable
{
    private readonly ChangesetConfig config;
    private readonly bool isVersion3;
    private readonly List<NamePattern> ignored = [];
    private readonly HashSet<string> knownPaths;

    /// <param name="isVersion3">Whether the project uses changesets 3 or later.</param>
    /// <param name="yarn">Null in the standalone command.</param>
    public Releasable(List<Workspace> workspaces, ChangesetConfig config, bool isVersion3, YarnMatcher? yarn)
    {
        this.config = config;
        this.isVersion3 = isVersion3;
        knownPaths = KnownPaths(workspaces, yarn);
        var names = workspaces.Select(each => each.Name).OfType<string>().ToList();
        foreach (var (text, at) in config.Ignored)
        {
            if (NamePattern.Match(text, names, yarn) is { } pattern)
                ignored.Add(pattern);
            else if (NamePattern.IsForYarn(text, names))
                Problems.Add(ReleaseProblems.IgnoreNeedsYarn(at, text));
            else
                Problems.Add(ReleaseProblems.UnreadablePattern(at, text));
        }
    }

    /// <summary>The patterns of <c>ignore</c> that cannot be read. With any, the answers below are unsound.</summary>
    public List<Diagnostic> Problems { get; } = [];

    /// <summary>Whether it gets a changeset from us. A private one does only where the config asks for that.</summary>
    public bool Includes(Workspace workspace) =>
        (!workspace.IsPrivate || config.VersionsPrivate == true) && IsVersioned(workspace);

    /// <summary>Whether changesets would change its version, given a changeset.</summary>
    public bool IsVersioned(Workspace workspace) =>
        workspace is { Name: { } name, Version: not null }
        && (!workspace.IsPrivate || (config.VersionsPrivate ?? !isVersion3))
        && knownPaths.Contains(workspace.Path)
        && !(isVersion3 ? NamePattern.Version3Picks(ignored, name) : NamePattern.Version2Picks(ignored, name));

    /// <summary>Changesets knows the workspaces that the root itself lists, or else the root alone.</summary>
    private static HashSet<string> KnownPaths(List<Workspace> workspaces, YarnMatcher? yarn)
    {
        var root = workspaces.First(each => each.IsRoot);
        var patterns = Manifest.Read(root.Path, root.Manifest!, [])!.WorkspacePatterns.ConvertAll(each => each.Text);
        var paths = workspaces.Where(each => !each.IsRoot).Select(each => each.Path).ToList();

        var known = patterns.Where(pattern => pattern is not ['!', ..]).SelectMany(Matching).ToHashSet();
        known.ExceptWith(patterns.Where(pattern => pattern is ['!', ..]).SelectMany(pattern => Matching(pattern[1..])));
        if (patterns.Count == 0 || patterns.Exists(pattern => pattern is "." or "./"))
            known.Add(root.Path);
        return known;

        // Without Yarn, a pattern that is no Glob has already stopped the search for workspaces.
        IEnumerable<string> Matching(string pattern)
        {
            if (Glob.Parse(pattern) is { } glob)
                return paths.Where(glob.Matches);
            return pattern.TrimEnd('/') is not "" and var folders ? yarn?.Invoke(folders, paths) ?? [] : [];
        }
    }
}
