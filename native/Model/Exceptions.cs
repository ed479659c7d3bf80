namespace Catalogs.Model;

/// <summary>Tells which literals the items of <c>exceptions</c> cover.</summary>
internal sealed class Exceptions(List<ExceptionRule> all)
{
    private readonly PatternIndex byPackage = PatternIndex.Of(all.Select(rule => rule.Packages));
    private readonly PatternIndex byWorkspace = PatternIndex.Of(all.Select(rule => rule.Workspaces ?? []));

    public static Exceptions None { get; } = new([]);

    /// <summary>Whether a package is excepted in this workspace.</summary>
    public Func<string, bool> In(Workspace workspace)
    {
        HashSet<int> naming = [.. byWorkspace.Matching(workspace)];
        return package => byPackage.Matching(package).Any(position => IsFor(position, naming));
    }

    /// <summary>Those that cover no literal.</summary>
    public IEnumerable<ExceptionRule> Unused(List<Workspace> workspaces)
    {
        HashSet<int> used = [];
        foreach (var workspace in workspaces)
        {
            if (used.Count == all.Count)
                break;
            HashSet<int>? naming = null;
            foreach (var dependency in workspace.Dependencies)
            {
                if (dependency.Field == Field.Resolutions || !Ranges.IsLiteral(dependency.Range))
                    continue;
                naming ??= [.. byWorkspace.Matching(workspace)];
                foreach (var position in byPackage.Matching(dependency.Key))
                {
                    if (IsFor(position, naming))
                        used.Add(position);
                }
            }
        }
        return all.Where((_, position) => !used.Contains(position));
    }

    /// <param name="naming">The positions of those that name the workspace.</param>
    private bool IsFor(int position, HashSet<int> naming) =>
        all[position].Workspaces is null || naming.Contains(position);
}
