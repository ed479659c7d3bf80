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

    /// <summary>
    /// The resolution with a key like those of <see cref="KeyFor"/> that forces a range on a reference. Unlike one for
    /// a literal, it goes on matching when the entry changes.
    /// </summary>
    public Dependency? Outlasting(Workspace workspace, Dependency reference)
    {
        var applied = reference.IsInstalled ? Applied(workspace, reference.Key, reference.Range) : null;
        if (applied is null || Ranges.IsReference(applied.Range))
            return null;
        return applied.Key == KeyFor(workspace, reference.Key, reference.Range) ? applied : null;
    }

    /// <summary>As in Yarn, the first that matches.</summary>
    private Dependency? Applied(Workspace workspace, string package, string range)
    {
        foreach (var resolution in byPackage[package])
        {
            var key = ResolutionKey.Parse(resolution.Key);
            var matchesParent = key.Parent is null || key.Parent == workspace.Name;
            if (matchesParent && (key.Range is null || Ranges.AreSame(key.Range, range)))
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
        var parent = slash < 0 ? null : PackageName.Split(key[..slash]).Package;
        var (package, range) = PackageName.Split(key[(slash + 1)..]);
        return new ResolutionKey(parent, package, range);
    }
}
