using Catalogs.Model;

namespace Catalogs.Yarn;

/// <summary>Yarn's manifests as they are in memory, with unsaved edits.</summary>
internal record YarnsMemory
{
    public IReadOnlyList<YarnWorkspace> Workspaces
    {
        get => field ?? [];
        init;
    }

    /// <summary>The references, as <c>name@catalog:group</c>, that none of Yarn's rc files resolves.</summary>
    public IReadOnlyList<string> Unresolved
    {
        get => field ?? [];
        init;
    }

    /// <summary>Whether the caller keeps Yarn from rewriting the references of peer dependencies.</summary>
    public bool KeepsPeerReferences { get; init; }

    public List<Workspace> ReadWorkspaces() => [.. Workspaces.Select(workspace => workspace.ToWorkspace())];
}

/// <param name="Dependencies">Field, key and range of each, in one flat list: there can be tens of thousands.</param>
internal sealed record YarnWorkspace(string Path, IReadOnlyList<string> Dependencies, string? Name = null)
{
    public bool IsPrivate { get; init; }

    public Workspace ToWorkspace()
    {
        List<Dependency> dependencies = new(Dependencies.Count / 3);
        for (var index = 0; index + 2 < Dependencies.Count; index += 3)
        {
            if (Fields.Parse(Dependencies[index]) is { } field)
                dependencies.Add(new Dependency(field, Dependencies[index + 1], Dependencies[index + 2]));
        }
        return new Workspace(Path, Name, dependencies) { IsPrivate = IsPrivate };
    }
}
