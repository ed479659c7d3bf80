namespace Catalogs.Model;

internal enum FindingKind
{
    ShouldUseCatalog,
    MissingEntry,
    RestrictedReference,
    PeerReference,
    UnusablePeerReference,
    BrokenReference,
}

/// <param name="Groups">For a literal, the candidate groups that have its package.</param>
/// <param name="ByRule">
/// Whether a rule of the <c>validation</c> list set the level, rather than <c>options.validation</c>.
/// </param>
internal sealed record Finding(
    FindingKind Kind,
    Workspace Workspace,
    Dependency Dependency,
    Level Level,
    bool ByRule,
    List<Group> Groups
)
{
    /// <summary>For a missing entry, how many workspaces use the package.</summary>
    public int Users { get; init; }

    /// <summary>For a broken reference, the key of the resolution that Yarn takes in its place.</summary>
    public string? ReplacedBy { get; init; }

    /// <summary>Whether it is about a literal, and so can be made an exception.</summary>
    public bool IsAboutUsage => Kind is FindingKind.ShouldUseCatalog or FindingKind.MissingEntry;

    /// <summary>
    /// The candidate whose entry is the same as the literal, so that a reference to it changes no version.
    /// </summary>
    public Group? SameGroup =>
        Groups.Find(group =>
            Ranges.AreSame(Dependency.Package, group.Entries[Dependency.Package].Range, Dependency.Range)
        );

    public Group SuggestedGroup => SameGroup ?? Groups[0];
}
