using Catalogs.Files;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Rc;

namespace Catalogs.Project;

/// <summary>A rule of git's that hides a file.</summary>
/// <param name="Place">Its file and line.</param>
internal sealed record IgnoreRule(string Place, string Pattern, string Path);

/// <summary>A project that is about to get the plugin.</summary>
/// <param name="Foreign">What a first catalogs.yml can be made from. Null if the project has one.</param>
/// <param name="Hiding">The rules that hide any of the files to be stored.</param>
internal sealed record SetupProject(string Root, RcFile Rc, ForeignCatalogs? Foreign, List<IgnoreRule> Hiding)
{
    public static SetupProject? Load(ProjectLoader loader, IReadOnlyList<string> stored)
    {
        var folder = loader.Folder;
        var isNew = !folder.Has(CatalogsFile.UsualName) && !folder.Has(CatalogsFile.OtherName);
        var foreign = isNew ? loader.ForeignCatalogs() : null;
        var rc = isNew ? foreign?.Rc : loader.ReadRc(loader.Problems);
        return rc is null
            ? null
            : new SetupProject(Machine.SystemPath(folder.Root), rc, foreign, RulesFor(folder, stored));
    }

    /// <summary>There are none with no git, or outside a repository.</summary>
    private static List<IgnoreRule> RulesFor(ProjectFolder folder, IReadOnlyList<string> paths)
    {
        var answer = folder.Files.Git.Run(folder.Root, ["check-ignore", "--verbose", "--", .. paths]);
        List<IgnoreRule> rules = [];
        foreach (var line in answer.Succeeded ? System.Text.Encoding.UTF8.GetString(answer.Bytes).Split('\n') : [])
        {
            // "file:line:pattern<tab>path", where the file may start with a drive. A pattern with a ! lets a file in.
            if (line.Split('\t') is [var rule, var path] && rule.Split(':') is [.. var place, [not '!', ..] pattern])
                rules.Add(new IgnoreRule(string.Join(':', place), pattern, path));
        }
        return rules;
    }
}
