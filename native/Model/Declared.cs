namespace Catalogs.Model;

/// <summary>A dependency, with the workspace that has it.</summary>
internal sealed record Declared(Workspace Workspace, Dependency Dependency)
{
    public string Range => Dependency.Range;

    public static IEnumerable<Declared> In(IEnumerable<Workspace> workspaces) =>
        workspaces.SelectMany(workspace => workspace.Dependencies, (workspace, each) => new Declared(workspace, each));

    public Rewrite To(string range) => new(Workspace, Dependency, range);
}
