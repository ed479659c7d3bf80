using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Text;

namespace Catalogs.Planning;

/// <summary>A dependency that a workspace installs.</summary>
/// <param name="Resolution">The one that applies to it, if any.</param>
internal sealed record Installed(Workspace Workspace, Dependency Declared, Dependency? Resolution)
{
    /// <summary>The one of the two whose range Yarn resolves.</summary>
    public Dependency Deciding => Resolution ?? Declared;

    public bool IsLiteral => GroupName.UsedBy(Declared.Range) is null;
}

/// <summary>Which ranges the project really installs, after its resolutions.</summary>
internal sealed class Installs
{
    private readonly CatalogStore store;
    private readonly Workspace? root;
    private readonly ILookup<string, Installed> byPackage;
    private readonly ILookup<string, OutsideDependency> others;
    private readonly ILookup<string, Declared> peers;
    private readonly ILookup<string, Declared> resolved;
    private readonly Dictionary<string, WorkspacePolicy> policies = [];

    public Installs(LoadedProject project)
    {
        store = project.Store;
        root = project.Workspaces.Find(workspace => workspace.IsRoot);
        var resolutions = new Resolutions(project.Workspaces);
        ByWorkspace = project.Workspaces.ConvertAll(workspace => InstalledBy(workspace, resolutions));
        byPackage = ByWorkspace.SelectMany(installed => installed).ToLookup(each => each.Declared.Key);

        // A resolution may apply to a package's dependency, of which the engine knows nothing.
        var forced = (root?.Dependencies ?? []).Where(each => each.Field == Field.Resolutions);
        resolved = forced.ToLookup(each => each.Package, each => new Declared(root!, each));
        others = forced
            .Select(each => new OutsideDependency(
                ".",
                $"the resolution \"{each.Key}\"",
                each.Field.Name(),
                each.Package,
                each.Range
            ))
            .Concat(store.OutsideReferences)
            .ToLookup(each => each.Package);
        peers = Declared
            .In(project.Workspaces)
            .Where(each => each.Dependency.Field == Field.PeerDependencies)
            .ToLookup(each => each.Dependency.Key);
    }

    public List<List<Installed>> ByWorkspace { get; }

    public IEnumerable<string> Packages => byPackage.Select(each => each.Key);

    /// <summary>The dependencies that are no references, and that lead to no folder and no workspace.</summary>
    public IEnumerable<Declared> Literals =>
        byPackage
            .SelectMany(installed => installed)
            .Where(each => each.IsLiteral && !PathRanges.IsLocal(each.Declared.Range))
            .Select(each => new Declared(each.Workspace, each.Declared));

    public IEnumerable<Installed> Of(string package) => byPackage[package];

    /// <summary>The resolutions of a package that are no references.</summary>
    public IEnumerable<Declared> ResolutionsOf(string package) =>
        resolved[package].Where(each => GroupName.UsedBy(each.Range) is null);

    /// <summary>Whether a literal is in an ignored workspace, or an exception covers it.</summary>
    public bool IsLeftAlone(Declared literal) =>
        literal.Dependency.IsInstalled
        && PolicyOf(literal.Workspace) is var policy
        && (!policy.IsCovered || policy.Excepts(literal.Dependency.Key));

    public WorkspacePolicy PolicyOf(Workspace workspace) =>
        policies.TryGetValue(workspace.Path, out var policy)
            ? policy
            : policies[workspace.Path] = store.Policy.For(workspace, store.Catalogs);

    /// <summary>Whether a workspace installs a package from one of these groups.</summary>
    public bool IsDirect(string package, List<GroupName> groups) =>
        byPackage[package].Any(each => Names(each.Deciding.Range, groups));

    /// <summary>Whether anything may.</summary>
    public bool IsUsed(string package, List<GroupName> groups) =>
        IsDirect(package, groups) || others[package].Any(each => Names(each.Range, groups));

    /// <summary>The resolutions that give a reference to one of these groups another range.</summary>
    public IEnumerable<Dependency> Overruling(string package, List<GroupName> groups) =>
        byPackage[package]
            .Where(each => Names(each.Declared.Range, groups) && !Names(each.Deciding.Range, groups))
            .Select(each => each.Deciding)
            .Distinct();

    public Location? Locate(Dependency resolution) => root?.Locate(resolution);

    /// <summary>
    /// The published workspaces whose peer range for a package is a reference to one of these groups.
    /// </summary>
    public List<string> PublishingAsPeer(string package, List<GroupName> groups) =>
        [
            .. peers[package]
                .Where(each => each.Workspace.IsPublished && Names(each.Range, groups))
                .Select(each => each.Workspace.Label),
        ];

    /// <summary>The extension or other outside reference that has a range, if its group does not pass a test.</summary>
    public string? HolderOf(string package, string range, Func<GroupName, bool> isPassedOver) =>
        others[package]
            .FirstOrDefault(each =>
                GroupName.UsedBy(each.Range) is { } group
                && !isPassedOver(group)
                && LockedVersions.KeyOf(package, RangeOf(package, each.Range)) == LockedVersions.KeyOf(package, range)
            )
            ?.Label;

    /// <summary>
    /// What Yarn resolves for a dependency's range: for a reference its entry's, with variables filled in.
    /// </summary>
    public string RangeOf(string package, string written) =>
        store.Find(package, Ranges.ReferenceIn(written)) is { } entry ? store.Filled(entry.Range) : written;

    private static bool Names(string range, List<GroupName> groups) =>
        GroupName.UsedBy(range) is { } group && groups.Contains(group);

    /// <summary>Yarn installs the dev dependency when a package is listed twice.</summary>
    private static List<Installed> InstalledBy(Workspace workspace, Resolutions resolutions)
    {
        Dictionary<string, Installed> installed = [];
        foreach (var each in workspace.Dependencies)
        {
            if (each.IsInstalled && (each.Field == Field.DevDependencies || !installed.ContainsKey(each.Key)))
                installed[each.Key] = new Installed(
                    workspace,
                    each,
                    resolutions.Applied(workspace, each.Key, each.Range)
                );
        }
        return [.. installed.Values];
    }
}
