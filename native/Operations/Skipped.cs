using Catalogs.Model;

namespace Catalogs.Operations;

/// <summary>A dependency, with the workspace that has it.</summary>
internal sealed record Declared(Workspace Workspace, Dependency Dependency)
{
    public string Range => Dependency.Range;

    public static IEnumerable<Declared> In(IEnumerable<Workspace> workspaces) =>
        workspaces.SelectMany(workspace => workspace.Dependencies, (workspace, each) => new Declared(workspace, each));

    public Rewrite To(string range) => new(Workspace, Dependency, range);
}

/// <summary>A range that <c>migrate</c> or <c>inline</c> leaves as it is in some workspaces, and why.</summary>
internal sealed record Skipped(string Package, string Range, IReadOnlyList<Workspace> Workspaces, string Reason)
{
    /// <summary>One for each range among some dependencies on one package.</summary>
    public static IEnumerable<Skipped> Of(IEnumerable<Declared> dependencies, string reason)
    {
        foreach (var alike in dependencies.GroupBy(each => each.Range))
        {
            var workspaces = alike.Select(each => each.Workspace).DistinctBy(workspace => workspace.Path).ToList();
            yield return new Skipped(alike.First().Dependency.Package, alike.Key, workspaces, reason);
        }
    }

    public static IEnumerable<Skipped> ForResolution(IEnumerable<Declared> dependencies, string key) =>
        Of(dependencies, $"the resolution \"{key}\" depends on how the range is written");
}
