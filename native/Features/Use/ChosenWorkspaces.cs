using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Use;

/// <summary>Finds the workspaces that <c>--workspaces</c> means. Its patterns are those of catalogs.yml.</summary>
internal static class ChosenWorkspaces
{
    /// <summary>With no pattern, the workspace in which the command was run.</summary>
    public static Outcome<List<Workspace>> Of(LoadedProject project, IReadOnlyList<string> patterns)
    {
        if (patterns.Count == 0)
        {
            var current = project.Workspaces.FindAll(workspace => workspace.Path == project.Current);
            return current.Count == 0 ? UseProblems.NotInWorkspace(project.Current) : current;
        }

        HashSet<string> paths = [];
        List<Diagnostic> problems = [];
        foreach (var text in patterns)
        {
            if (Glob.Parse(text) is not { } glob)
            {
                problems.Add(UseProblems.UnsupportedPattern(text));
                continue;
            }
            var matches = project.Workspaces.FindAll(new WorkspacePattern(text, glob, Location: null).Matches);
            if (matches.Count == 0)
                problems.Add(UseProblems.NoWorkspace(text, Nearest(text, project.Workspaces)));
            paths.UnionWith(matches.Select(workspace => workspace.Path));
        }
        return problems.Count > 0
            ? new Refusal(problems)
            : project.Workspaces.FindAll(workspace => paths.Contains(workspace.Path));
    }

    private static string? Nearest(string text, List<Workspace> workspaces)
    {
        var names = workspaces.Select(workspace => workspace.Name).OfType<string>();
        var paths = workspaces.Select(each =>
            each.IsRoot ? "./"
            : each.Path.Contains('/') ? each.Path
            : $"./{each.Path}"
        );
        var all = names.Concat(paths).ToList();

        // A glob is compared with globs like it: "app/*" is near "apps/*".
        var slash = text.LastIndexOf('/');
        if (slash > 0 && Glob.HasWildcard(text[slash..]))
        {
            var folders = all.Where(each => each.Contains('/'))
                .Select(each => each[..each.LastIndexOf('/')])
                .Distinct();
            var folder = Spelling.Nearest(text[..slash], folders);
            return folder is null || folder == text[..slash] ? null : folder + text[slash..];
        }
        return all.Find(each => each.EndsWith($"/{text}", StringComparison.Ordinal)) ?? Spelling.Nearest(text, all);
    }
}
