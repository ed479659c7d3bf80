using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Installed;

namespace Catalogs.Safety;

/// <summary>A workspace, a resolution or a package that asks for a package, and the version that it gets.</summary>
/// <param name="Written">Its range, or that of the resolution that takes its place.</param>
/// <param name="Range">What Yarn resolves for that: a reference's entry, with variables filled in.</param>
internal sealed record Dependent(string Label, string Package, string Written, string Range)
{
    /// <summary>The same before an edit and after it.</summary>
    public required string Id { get; init; }

    /// <summary>Null if the lockfile does not have its range yet, or that leads to a workspace.</summary>
    public VersionNumber? Version { get; init; }

    /// <summary>Set for a workspace's own dependency, unless a resolution takes its place.</summary>
    public Workspace? Workspace { get; init; }

    public GroupName? Group => GroupName.UsedBy(Written);

    /// <summary>The same for all that share its line of the lockfile, and so its version.</summary>
    public string Line => LockedVersions.KeyOf(Package, Range);

    /// <summary>Null unless it selects versions in a registry.</summary>
    public ParsedRange? Selects => ParsedRange.Of(Package, Ranges.Unpatched(Range));

    /// <summary>
    /// The range that has its patch, around a reference or in an entry. Yarn's own patches fit any version.
    /// </summary>
    public string? Patch =>
        Array.Find([Written, Range], range => Ranges.Patched(range) is not null && !range.Contains("builtin<"));

    /// <summary>Whether it has a version or, while that is not known, could get it.</summary>
    public bool MayHave(VersionNumber version) =>
        Version is null ? Selects is not { IsSemver: true } range || range.Admits(version) : Version == version;
}

/// <summary>What a project installs, at one moment.</summary>
/// <param name="VersionOf">For a package and a range: the version that it is locked at, if that is known.</param>
internal sealed record Installation(LoadedProject Project, Func<string, string, VersionNumber?> VersionOf)
{
    /// <summary>What the lockfile has for the version of any workspace.</summary>
    private const string Local = "0.0.0-use.local";

    public Policy Policy => Project.Store.Policy;

    /// <summary>The dependencies of the workspaces, the resolutions and the rc's extensions.</summary>
    public List<Dependent> Direct() => [.. OfWorkspaces().Concat(OfResolutions()).Concat(Of(Extensions))];

    /// <summary>Those that the packages in a lockfile have on some others.</summary>
    public IEnumerable<Dependent> Indirect(LockedVersions lockfile, IEnumerable<string> packages) =>
        Of(packages.SelectMany(lockfile.DependentsOf));

    private IEnumerable<OutsideDependency> Extensions => Project.Store.Rc.Settings.Extensions();

    private IEnumerable<Dependent> OfWorkspaces() =>
        new Installs(Project)
            .ByWorkspace.SelectMany(installed => installed)
            .Select(each =>
                Of(
                    $"{each.Workspace.Path} {each.Declared.Key}",
                    each.Workspace.Label,
                    each.Declared.Key,
                    each.Deciding.Range
                ) with
                {
                    Workspace = each.Resolution is null ? each.Workspace : null,
                }
            );

    /// <summary>By their place, since moving a group can rename their keys.</summary>
    private IEnumerable<Dependent> OfResolutions() =>
        Declared
            .In(Project.Workspaces.Where(workspace => workspace.IsRoot))
            .Select(each => each.Dependency)
            .Where(each => each.Field == Field.Resolutions)
            .Select(
                (each, index) => Of($"resolution:{index}", $"the resolution \"{each.Key}\"", each.Package, each.Range)
            );

    private IEnumerable<Dependent> Of(IEnumerable<OutsideDependency> dependencies) =>
        dependencies.Select(each =>
            Of(
                $"{each.Field}:{each.Owner} {each.Package} {(Ranges.IsLiteral(each.Range) ? each.Range : "")}",
                each.Label,
                each.Package,
                each.Range
            )
        );

    private Dependent Of(string id, string label, string package, string written)
    {
        var store = Project.Store;
        var range = store.Find(package, Ranges.ReferenceIn(written)) is { } entry ? store.Filled(entry.Range) : written;
        var version = VersionOf(package, range);
        return new Dependent(label, package, written, range)
        {
            Id = id,
            Version = version?.Text == Local ? null : version,
        };
    }
}
