using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Installed;

namespace Catalogs.Safety;

/// <summary>
/// A package's first entry makes each of its literals an error under <c>strict</c>. Those of a workspace that is off
/// the disk cannot be replaced along with the others, so the install of a full checkout would stop.
/// </summary>
internal static class UnseenLiterals
{
    public static List<Harm> Harms(LoadedProject before, LoadedProject after, ProjectFolder folder)
    {
        var added = StrictPackages(after);
        added.ExceptWith(StrictPackages(before));
        if (added.Count == 0)
            return [];

        var present = before.Workspaces.Select(workspace => workspace.Path).ToHashSet();
        var literals = Lockfile.Literals(Lockfile.TextIn(folder));
        var unseen = literals
            .Where(each => added.Contains(each.Package) && !present.Contains(each.WorkspacePath!))
            .ToList();
        if (unseen.Count == 0 || before.FindAbsent() is not { } absent)
            return [];
        return unseen.ConvertAll(each => HarmTo(each.WorkspacePath!, each.Package, each.Range));

        Harm HarmTo(string path, string package, string range) =>
            new(
                FileProblems.AbsentWorkspace,
                $"installs could stop at the range of {package} in {path}, which is not on disk",
                absent.Message,
                new Dependent(path, package, range, range) { Id = path }
            );
    }

    private static HashSet<string> StrictPackages(LoadedProject project) =>
        [
            .. project
                .Store.Catalogs.Groups.Where(group => project.Store.Policy.LevelOf(group.Name) == Level.Strict)
                .SelectMany(group => group.Own, (_, entry) => entry.Package),
        ];
}
