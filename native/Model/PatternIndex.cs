namespace Catalogs.Model;

/// <summary>
/// Tells which of many rules match a package or a workspace, without trying each. A rule is known by its position.
/// </summary>
internal sealed class PatternIndex
{
    private readonly GlobTable names = new();
    private readonly GlobTable paths = new();
    private readonly List<int> forAll = [];

    private PatternIndex() { }

    public static PatternIndex Empty { get; } = new();

    /// <param name="rules">The patterns of each rule. Null matches every package.</param>
    public static PatternIndex Of(IEnumerable<IReadOnlyList<PackagePattern>?> rules)
    {
        var index = new PatternIndex();
        var position = 0;
        foreach (var patterns in rules)
        {
            if (patterns is null)
                index.forAll.Add(position);
            foreach (var pattern in patterns ?? [])
                index.Add(pattern, position);
            position++;
        }
        return index;
    }

    public static PatternIndex Of(IEnumerable<IReadOnlyList<WorkspacePattern>> rules)
    {
        var index = new PatternIndex();
        var position = 0;
        foreach (var patterns in rules)
        {
            foreach (var pattern in patterns)
                index.Add(pattern, position);
            position++;
        }
        return index;
    }

    /// <summary>In order, and each once.</summary>
    public IReadOnlyList<int> Matching(string package) => Matching(package, null);

    /// <inheritdoc cref="Matching(string)"/>
    public IReadOnlyList<int> Matching(Workspace workspace) => Matching(workspace.Name, workspace.Path);

    private IReadOnlyList<int> Matching(string? name, string? path)
    {
        List<int>? found = forAll.Count == 0 ? null : [.. forAll];
        if (name is not null)
            names.Collect(name, ref found);
        if (path is not null)
            paths.Collect(path, ref found);
        if (found is null)
            return Array.Empty<int>();

        found.Sort();
        var kept = 1;
        for (var next = 1; next < found.Count; next++)
        {
            if (found[next] != found[kept - 1])
                found[kept++] = found[next];
        }
        found.RemoveRange(kept, found.Count - kept);
        return found;
    }

    private void Add(PackagePattern pattern, int position)
    {
        names.AddText(pattern.Text, position);
        if (pattern.MatchesAll)
            forAll.Add(position);
        else if (!pattern.IsName && pattern.Glob is { } glob)
            names.Add(glob, position);
    }

    private void Add(WorkspacePattern pattern, int position)
    {
        if (pattern.MatchesAll)
            forAll.Add(position);
        else
            (pattern.IsPath ? paths : names).Add(pattern.Glob, position);
    }
}
