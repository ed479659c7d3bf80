namespace Catalogs.Model;

/// <summary>A resolution that stops or starts to apply when a dependency's range is written another way.</summary>
/// <param name="IsLost">Whether it applies now, and would no longer.</param>
internal sealed record SwitchedResolution(string Key, bool IsLost);

/// <summary>
/// Yarn matches a resolution such as <c>a@npm:^1</c> (what <c>yarn patch</c> writes) against a range as it is written,
/// so swapping a literal and a reference can switch it on or off, and change what is installed.
/// </summary>
internal sealed class Resolutions(IEnumerable<Workspace> workspaces)
{
    private readonly ILookup<string, Dependency> byPackage = workspaces
        .Where(workspace => workspace.IsRoot)
        .SelectMany(workspace => workspace.Dependencies)
        .Where(dependency => dependency.Field == Field.Resolutions)
        .ToLookup(dependency => dependency.Package);

    /// <summary>
    /// A key that applies to a reference and to no other range. Yarn reads a slash in a key as the end of a parent's
    /// name, so for a child group the workspace is named instead. Null if it has no name.
    /// </summary>
    public static string? KeyFor(Workspace workspace, string package, string reference)
    {
        if (!reference.Contains('/'))
            return $"{package}@{reference}";
        return workspace.Name is null ? null : $"{workspace.Name}/{package}";
    }

    /// <summary>Null when the same range is forced, or none, before and after.</summary>
    public SwitchedResolution? SwitchedBy(Rewrite rewrite)
    {
        var dependency = rewrite.Dependency;
        if (!dependency.IsInstalled)
            return null;

        var before = Applied(rewrite.Workspace, dependency.Key, dependency.Range);
        var after = Applied(rewrite.Workspace, dependency.Key, rewrite.Range);
        if (before is null)
            return after is null ? null : new SwitchedResolution(after.Key, IsLost: false);
        var staysInForce = after is not null && Ranges.AreSame(dependency.Key, before.Range, after.Range);
        return staysInForce ? null : new SwitchedResolution(before.Key, IsLost: true);
    }

    /// <summary>As in Yarn, the first that matches.</summary>
    public Dependency? Applied(Workspace workspace, string package, string range)
    {
        foreach (var resolution in byPackage[package])
        {
            var key = ResolutionKey.Parse(resolution.Key);
            if (key.IsFor(workspace) && (key.Range is null || Ranges.AreSame(key.Range, range)))
                return resolution;
        }
        return null;
    }
}

/// <summary>The parts of <c>parent@1/package@^2</c>. All but the package are optional.</summary>
internal readonly record struct ResolutionKey(string? Parent, string Package, string? Range)
{
    public static ResolutionKey Parse(string key)
    {
        var afterScope = key.StartsWith('@') ? key.IndexOf('/') + 1 : 0;
        var slash = key.IndexOf('/', afterScope);
        var (package, range) = PackageName.Split(key[(slash + 1)..]);
        return new ResolutionKey(slash < 0 ? null : key[..slash], package, range);
    }

    /// <summary>Yarn compares what follows a parent's name with the workspace's path, not with its version.</summary>
    public bool IsFor(Workspace workspace) =>
        Parent is null || Parent == workspace.Name || Parent == $"{workspace.Name}@workspace:{workspace.Path}";
}
