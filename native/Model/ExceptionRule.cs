using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>An item of <c>exceptions</c>: literals that are meant.</summary>
/// <param name="Workspaces">Null for all.</param>
internal sealed record ExceptionRule(
    IReadOnlyList<PackagePattern> Packages,
    IReadOnlyList<WorkspacePattern>? Workspaces,
    Location Location
);

/// <summary>An exception to write. Each text is a pattern that matches one package or workspace.</summary>
internal sealed record NewException(IReadOnlyList<string> Packages, IReadOnlyList<string> Workspaces)
{
    /// <summary>Covers these findings and no other literal: one exception for each set of workspaces.</summary>
    public static List<NewException> For(IEnumerable<Declared> literals)
    {
        var byPackage = literals.GroupBy(each => each.Dependency.Key, each => PatternFor(each.Workspace));
        var single = byPackage
            .OrderBy(workspaces => workspaces.Key, StringComparer.Ordinal)
            .Select(workspaces => new NewException(
                [workspaces.Key],
                [.. workspaces.Distinct().Order(StringComparer.Ordinal)]
            ));
        var byWorkspaces = single.GroupBy(each => string.Join('\n', each.Workspaces));
        return
        [
            .. byWorkspaces.Select(alike =>
                alike.First() with
                {
                    Packages = [.. alike.Select(each => each.Packages[0])],
                }
            ),
        ];
    }

    private static string PatternFor(Workspace workspace)
    {
        if (workspace.Name is { } name && PackageName.IsValid(name) && Glob.Parse(name) is not null)
            return name;
        // Patterns have no escapes, so "?" stands for a character that would have a meaning.
        var path = string.Concat(
            workspace.Path.Select(character => "*{}[]()|\\".Contains(character) ? '?' : character)
        );
        return workspace.IsRoot ? "./" : $"./{path}";
    }
}
