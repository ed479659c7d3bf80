namespace Catalogs.Yarn;

/// <summary>
/// With edits, it asks what the lockfile would have after them. Yarn keeps them in memory, in place of any earlier
/// ones.
/// </summary>
internal sealed record GraphQuestion(Staging? Staging = null, IReadOnlyList<LockedVersion>? Locks = null);

/// <summary>The workspaces and every package of the lockfile. A patched package is the one under its patch.</summary>
/// <param name="Failure">Why the edits do not resolve, if that is no one package's fault.</param>
/// <param name="Unlocked">A dependency that the lockfile lacks.</param>
internal sealed record GraphAnswer(
    IReadOnlyList<GraphPackage> Packages,
    string? Failure = null,
    string? Unlocked = null
)
{
    /// <summary>Only after edits: the peer ranges that are not met, and those that a workspace meets.</summary>
    public IReadOnlyList<GraphPeer>? Peers { get; init; }
}

/// <summary>A peer range, at the package or workspace that has to provide for it.</summary>
/// <param name="Subject">The index of that one.</param>
/// <param name="Root">The name of its dependency that has the range, or passes it on.</param>
/// <param name="Requester">The index of the package that has the range.</param>
internal sealed record GraphPeer(int Subject, string Root, int Requester, string Name, string Range, bool IsMet);

/// <param name="Version">Only for a package from a registry.</param>
/// <param name="Workspace">The path, for a workspace.</param>
/// <param name="Scripts">The names of a workspace's.</param>
internal sealed record GraphPackage(
    string Name,
    IReadOnlyList<GraphDependency> Dependencies,
    string? Version = null,
    string? Workspace = null,
    IReadOnlyList<string>? Scripts = null
)
{
    /// <summary>Why it does not resolve. The rest of the graph is as if it did, and had no dependencies.</summary>
    public string? Failure { get; init; }

    /// <summary>
    /// The git address or URL at which a package asks for it, if that is new to the lockfile. It is not resolved, since
    /// that would download it and could run its code.
    /// </summary>
    public string? Source { get; init; }
}

/// <param name="Declared">The range as its owner has it.</param>
/// <param name="Range">The one that is locked for it: after resolutions and catalogs, and under any patch.</param>
/// <param name="Target">The index of the package that it leads to.</param>
/// <param name="IsPatched">Whether it has a patch of the project's. Yarn's built-in ones fit any version.</param>
internal sealed record GraphDependency(string Name, string Declared, string Range, int Target, bool IsPatched = false)
{
    /// <summary>Whether it is from <c>packageExtensions</c>, and not its owner's own.</summary>
    public bool IsExtension { get; init; }
}
