using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Yarn;

namespace Catalogs.Features.Migrate;

/// <summary>One range for the literals of a package that differ, or why there is none.</summary>
/// <param name="Range">Null when they have to stay.</param>
internal sealed record Unification(string Package, string? Range)
{
    /// <summary>Why they have to stay.</summary>
    public string? Obstacle { get; init; }

    public IReadOnlyList<InstalledMove> Moves { get; init; } = [];

    /// <summary>Set when the lockfile has to take another version for the range than it has.</summary>
    public LockedVersion? Lock { get; init; }
}

/// <summary>An installed version that changes.</summary>
internal sealed record InstalledMove(VersionNumber From, VersionNumber To)
{
    public List<Workspace> Workspaces { get; } = [];

    /// <summary>The packages and resolutions that get the new version too.</summary>
    public List<string> Dependents { get; } = [];
}
