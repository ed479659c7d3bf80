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
}

/// <summary>Which ranges the project really installs, after its resolutions.</summary>
internal sealed class Installs
{
    private readonly CatalogStore store;
    private readonly Workspace? root;
    private readonly ILookup<string, Installed> byPackage;
    private readonly ILookup<string, OutsideDependency> others;
    private readonly ILookup<string, Declared> peers;

    public Installs(LoadedProject project)
    {
        store = project.Store;
        root = project.Workspaces.Find(workspace => workspace.IsRoot);
        var resolutions = new Resolutions(project.Workspaces);
        ByWorkspace = project.Workspaces.ConvertAll(workspace => InstalledBy(workspace, resolutions));
        byPackage = ByWorkspace.SelectMany(installed => installed).ToLookup(each => each.Declared.Key);

        // A resolution may apply to a package's dependency, of which the engine knows nothing.
        var forced = (root?.Dependencies ?? []).Where(each => each.Field == Field.Resolutions);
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

    /// <summary>Who has a range, of those whose reference does not pass a test. Null if nobody.</summary>
    public string? HolderOf(string package, string range, Func<GroupName, bool> isPassedOver)
    {
        var key = LockedVersions.KeyOf(package, range);
        return byPackage[package].FirstOrDefault(each => Holds(each.Deciding.Range))?.Workspace.Label
            ?? others[package].FirstOrDefault(each => Holds(each.Range))?.Label;

        bool Holds(string written) =>
            !(GroupName.UsedBy(written) is { } group && isPassedOver(group))
            && LockedVersions.KeyOf(package, RangeOf(package, written)) == key;
    }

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
