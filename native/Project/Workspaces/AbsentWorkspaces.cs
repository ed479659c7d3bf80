using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Installed;
using Catalogs.Text;

namespace Catalogs.Project.Workspaces;

/// <summary>
/// Finds the workspaces that belong to the project but are off the disk, as in a sparse checkout. yarn.lock cannot tell
/// one from a workspace that was deleted, and an install drops both from it, so git is asked where there is one.
/// </summary>
internal sealed class AbsentWorkspaces(ProjectFolder folder, List<Workspace> present)
{
    private const string Manifest = "/" + ProjectFolder.ManifestName;

    /// <summary>The error for whatever rests on seeing every workspace. Null if none is absent.</summary>
    public Diagnostic? Find(string lockfile)
    {
        var (names, paths) = (present.Select(each => each.Name).ToHashSet(), PathsOf(present));
        var locked = Lockfile
            .Workspaces(lockfile)
            .Where(each => !paths.Contains(each.Path) && !each.Path.Contains('\0') && IsOffDisk(each.Path))
            .ToList();
        if (locked.Count == 0 && !MayBeSparse())
            return null;

        var tracked = Tracked(locked.Select(each => each.Path));
        if (tracked is null)
        {
            // One whose name is still there has only moved.
            var gone = Listed(locked.Where(each => !names.Contains(each.Name)).Select(each => each.Path));
            return gone.Count == 0 ? null : FileProblems.AbsentOrDeleted(gone);
        }

        var manifests = tracked.Where(file => file.IsSkipped && file.Path.EndsWith(Manifest, StringComparison.Ordinal));
        var skipped = Listed(manifests.Select(file => file.Path[..^Manifest.Length]).Where(IsOffDisk));
        if (skipped.Count > 0)
            return FileProblems.NotCheckedOut(skipped, "git sparse-checkout disable");

        var empty = tracked.FindAll(file => file.IsSubmodule && !folder.Has($"{file.Path}/.git"));
        var inside = Listed(locked.Select(each => each.Path).Where(path => empty.Exists(each => each.Holds(path))));
        return inside.Count == 0 ? null : FileProblems.NotCheckedOut(inside, "git submodule update --init");
    }

    private static HashSet<string> PathsOf(List<Workspace> workspaces) => [.. workspaces.Select(each => each.Path)];

    private bool IsOffDisk(string path) => !folder.Has(ProjectFolder.ManifestOf(path));

    /// <summary>
    /// Spares most projects a start of git. In a worktree or a submodule, <c>.git</c> is only a file.
    /// </summary>
    private bool MayBeSparse() =>
        Repository.Of(folder).Value is { Top: var top }
        && (
            folder.Files.HasFile(Path.Join(top, ".git"))
            || folder.Files.HasFile(Path.Join(top, ".git", "info", "sparse-checkout"))
        );

    /// <summary>
    /// git's manifests, and what it has on the way to some paths. Null if it does not know the project.
    /// </summary>
    private List<TrackedFile>? Tracked(IEnumerable<string> paths)
    {
        var tops = paths.Select(path => $":(literal){path.Split('/')[0]}").Distinct();
        var listed = folder.Files.Git.Run(
            folder.Root,
            ["ls-files", "-z", "-t", "--stage", "--", $"*{ProjectFolder.ManifestName}", .. tops]
        );
        if (!listed.Succeeded || listed.Bytes.Length == 0)
            return null;
        // Each is "S 100644 id stage\tpath", where S marks a file that the checkout leaves out.
        return
        [
            .. listed
                .Text.Split('\0', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => new TrackedFile(line.Split('\t', 2)[1], line[0] == 'S', line[2..8] == "160000")),
        ];
    }

    /// <summary>Those of some folders that would be workspaces if they were there.</summary>
    private List<string> Listed(IEnumerable<string> candidates)
    {
        var paths = candidates.Distinct().ToList();
        if (paths.Count == 0)
            return paths;
        var manifests = paths.Select(path => Path.GetFullPath(ProjectFolder.ManifestOf(path), folder.Root));
        var reader = new WorkspaceReader(
            folder with
            {
                Files = new AssumedFiles(folder.Files, [.. manifests], [.. "{}"u8]),
            }
        );
        var found = PathsOf(reader.Discover());
        return reader.NeedsYarnsList ? paths : paths.FindAll(found.Contains);
    }

    private sealed record TrackedFile(string Path, bool IsSkipped, bool IsSubmodule)
    {
        public bool Holds(string path) => $"{path}/".StartsWith($"{Path}/", StringComparison.Ordinal);
    }
}
