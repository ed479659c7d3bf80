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
        var dependencies = Dependencies
            .Chunk(3)
            .Select(each =>
                each is [var name, var key, var range] && Fields.Parse(name) is { } field
                    ? new Dependency(field, key, range)
                    : null
            );
        return new Workspace(Path, Name, [.. dependencies.OfType<Dependency>()]) { IsPrivate = IsPrivate };
    }
}
