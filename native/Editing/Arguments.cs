using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Editing;

/// <summary>Turns the names that people type into groups and packages.</summary>
internal static class Arguments
{
    /// <summary>A group that need not exist yet; root when none is named.</summary>
    public static Outcome<GroupName> TargetGroup(string? typed)
    {
        var name = string.IsNullOrEmpty(typed) ? "root" : typed;
        if (!GroupName.IsValid(name))
            return CatalogProblems.InvalidGroupName(null, name);
        return GroupName.Parse(name);
    }

    public static Outcome<Group> ExistingGroup(string typed, CatalogSet catalogs)
    {
        var group = catalogs[GroupName.Parse(typed)];
        if (group is null)
            return CatalogProblems.UnknownGroup(null, typed, catalogs.Groups.ConvertAll(each => each.Name.ToString()));
        return group;
    }

    /// <summary>The packages that some names or globs pick; all of them when there are none.</summary>
    /// <param name="where">Completes "'x' is not ...", for a pattern that picks nothing.</param>
    public static Outcome<HashSet<string>> Packages(
        IReadOnlyList<string> patterns,
        IEnumerable<string> packages,
        string where
    )
    {
        var all = packages.ToHashSet();
        if (patterns.Count == 0)
            return all;

        HashSet<string> selected = [];
        List<Diagnostic> problems = [];
        foreach (var pattern in patterns)
        {
            var matches = all.Where(new PackagePattern(pattern).Matches).ToList();
            if (matches.Count == 0)
                problems.Add(EditProblems.UnknownPackage(pattern, where, Spelling.Nearest(pattern, all)));
            selected.UnionWith(matches);
        }
        return problems.Count > 0 ? new Refusal(problems) : selected;
    }
}
