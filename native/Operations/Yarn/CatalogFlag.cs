using Catalogs.Messages;
using Catalogs.Model;

namespace Catalogs.Operations.Yarn;

/// <summary>Works out whether the word after a <c>--catalog</c> with no value is its group or a package.</summary>
internal static class CatalogFlag
{
    /// <summary>The packages and the group's name (null without the flag), or null when the arguments are refused.</summary>
    /// <param name="command"><c>add</c> or <c>up</c>, for the message.</param>
    public static (List<string> Packages, string? Group)? Read(Invocation run, string command, CatalogSet catalogs)
    {
        var words = run.Request.Packages;
        if (run.Request.BareCatalog is not { } flag)
            return (words, run.Request.Group is "" ? "root" : run.Request.Group);

        var (before, after) = (words.Take(flag.WordsBefore).ToList(), words.Skip(flag.WordsBefore).ToList());
        if (
            after.Count == 0
            || (
                before.Count == 0
                && (after.Count == 1 || !flag.WordFollows || catalogs[GroupName.Parse(after[0])] is null)
            )
        )
            return (words, "root");
        if (before.Count > 0 && after is [var group] && flag.WordFollows && !group.Contains('@'))
            return (before, group);

        run.Report.Add(
            CommandProblems.AmbiguousCatalogFlag(
                after[0],
                $"yarn {command} {string.Join(' ', before.Concat(after.Skip(1)))} --catalog={after[0]}",
                $"yarn {command} {string.Join(' ', words)} --catalog"
            )
        );
        return null;
    }
}
