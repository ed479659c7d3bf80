using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Micromatch;
using Catalogs.Project.Changesets;
using Catalogs.Project.Workspaces;
using Catalogs.Text;

namespace Catalogs.Project.Changesets;

/// <summary>
/// The workspaces that changesets can release. It refuses a whole changeset that names a package which it does not
/// know, or which it skips.
/// </summary>
internal sealed class Releasable
{
    private readonly ChangesetsTool tool;
    private readonly List<NamePattern> ignored = [];
    private readonly List<string> listedPaths;

    public Releasable(List<Workspace> workspaces, ChangesetsTool tool)
    {
        this.tool = tool;
        var root = workspaces.First(each => each.IsRoot);
        listedPaths = Manifest.Read(root.Path, root.Manifest!, [])!.WorkspacePatterns.ConvertAll(each => each.Pattern);
        foreach (var (text, at) in tool.Config.Ignored)
        {
            if (NamePattern.Parse(text, isForMicromatch: !tool.IsVersion3) is { } pattern)
                ignored.Add(pattern);
            else
                Problems.Add(ReleaseProblems.UnreadablePattern(at, text));
        }
    }

    /// <summary>The patterns of <c>ignore</c> that cannot be read.</summary>
    public List<Diagnostic> Problems { get; } = [];

    /// <summary>Whether it gets a changeset from us. A private one does only where the config asks for that.</summary>
    public bool Includes(Workspace workspace) =>
        (!workspace.IsPrivate || tool.Config.VersionsPrivate == true) && IsVersioned(workspace);

    /// <summary>Whether changesets would change its version, given a changeset.</summary>
    public bool IsVersioned(Workspace workspace) =>
        workspace is { Name: { } name, Version: not null }
        && (!workspace.IsPrivate || (tool.Config.VersionsPrivate ?? !tool.IsVersion3))
        && IsKnown(workspace)
        && !(tool.IsVersion3 ? NamePattern.PicksInOrder(ignored, name) : NamePattern.MicromatchPicks(ignored, name));

    /// <summary>Null if the pattern cannot be read.</summary>
    private static bool? Lists(string pattern, string path) =>
        Glob.Parse(pattern)?.Matches(path)
        ?? NamePattern.Parse(pattern.TrimEnd('/'), isForMicromatch: false)?.Matches(path);

    /// <summary>It knows the workspaces that the root itself lists, or else the root alone.</summary>
    private bool IsKnown(Workspace workspace)
    {
        if (workspace.IsRoot)
            return listedPaths.Count == 0 || listedPaths.Exists(pattern => pattern is "." or "./");
        return listedPaths.Exists(pattern => pattern is not ['!', ..] && Lists(pattern, workspace.Path) != false)
            && !listedPaths.Exists(pattern => pattern is ['!', .. var rest] && Lists(rest, workspace.Path) == true);
    }
}
