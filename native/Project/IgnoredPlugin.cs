using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>A rule of git's that hides a file or a folder.</summary>
/// <param name="File">
/// The one that has the rule: by its path from the top of the repository, or an absolute one.
/// </param>
internal sealed record IgnoreRule(string File, string Line, string Pattern, string Path)
{
    /// <summary>
    /// Whether it is in one clone's <c>info/exclude</c> or one user's global list, which nobody commits.
    /// </summary>
    public bool IsPersonal => System.IO.Path.IsPathRooted(File) || File.Split('/') is [.., not IgnoredPlugin.FileName];
}

/// <summary>What git ignores of the plugin's files, and of the folders on the way to them.</summary>
/// <param name="Rules">Those that hide a file. Empty if git sees all of them.</param>
/// <param name="HiddenFolders">From the first folder that is ignored, down to the plugin's own.</param>
/// <param name="IgnoreFiles">The project's files that have to make an exception.</param>
internal sealed record IgnoredPlugin(List<IgnoreRule> Rules, List<string> HiddenFolders, List<SourceFile> IgnoreFiles)
{
    public const string FileName = ".gitignore";

    public static readonly string[] Folders = [".yarn", ".yarn/plugins", ".yarn/plugins/@yarnpkg"];

    /// <summary>
    /// Nothing is ignored with no git, outside a repository, or where the whole project is left out of one.
    /// </summary>
    public static IgnoredPlugin Find(ProjectFolder folder, IReadOnlyList<string> files)
    {
        var rules = files.Count == 0 ? [] : RulesFor(folder, [], [ProjectFolder.ManifestName, .. files]);
        if (rules.Count == 0 || rules[0].Path == ProjectFolder.ManifestName)
            return new IgnoredPlugin([], [], []);

        // Without the flag, git calls no folder ignored that has a tracked file.
        var hidden = RulesFor(folder, ["--no-index"], Folders).ConvertAll(rule => rule.Path);

        // The deepest file decides, so the project's own outweighs one in a folder above it.
        var inside = folder.PathInRepository();
        var names = rules.Select(rule =>
            rule.File.StartsWith($"{inside}.yarn/", StringComparison.Ordinal) ? rule.File[inside.Length..] : FileName
        );
        return new IgnoredPlugin(
            rules,
            [.. Folders.SkipWhile(name => !hidden.Contains(name))],
            [.. names.Distinct().Select(folder.Read)]
        );
    }

    private static List<IgnoreRule> RulesFor(ProjectFolder folder, string[] flags, string[] paths)
    {
        var input = System.Text.Encoding.UTF8.GetBytes(string.Concat(paths.Select(path => $"{path}\0")));
        var answer = folder.Files.Git.Run(folder.Root, ["check-ignore", "--verbose", "-z", "--stdin", .. flags], input);
        List<IgnoreRule> rules = [];
        foreach (var fields in (answer.Succeeded ? answer.Text : "").Split('\0').Chunk(4))
        {
            // A pattern with a ! lets a file in.
            if (fields is [var file, var line, [not '!', ..] pattern, var path])
                rules.Add(new IgnoreRule(file, line, pattern, path));
        }

        return rules;
    }
}
