namespace Catalogs.Yarn;

/// <summary>
/// With edits, it asks what the lockfile would have after them. Yarn keeps them in memory, in place of any earlier
/// ones.
/// </summary>
internal sealed record GraphQuestion(Staging? Staging = null, IReadOnlyList<LockedVersion>? Locks = null);

/// <summary>The workspaces and every package of the lockfile. A patched package is the one under its patch.</summary>
/// <param name="Failure">Why the edits do not resolve.</param>
/// <param name="Unlocked">A dependency that the lockfile lacks.</param>
internal sealed record GraphAnswer(
    IReadOnlyList<GraphPackage> Packages,
    string? Failure = null,
    string? Unlocked = null
);

/// <param name="Version">Only for a package from a registry.</param>
/// <param name="Workspace">The path, for a workspace.</param>
internal sealed record GraphPackage(
    string Name,
    IReadOnlyList<GraphDependency> Dependencies,
    string? Version = null,
    string? Workspace = null,
    Dictionary<string, string>? Peers = null
);

/// <param name="Declared">The range as its owner has it.</param>
/// <param name="Range">The one that is locked for it: after resolutions and catalogs, and under any patch.</param>
/// <param name="Target">The index of the package that it leads to.</param>
/// <param name="IsPatched">Whether it has a patch of the project's. Yarn's built-in ones fit any version.</param>
internal sealed record GraphDependency(string Name, string Declared, string Range, int Target, bool IsPatched = false);
