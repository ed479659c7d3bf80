namespace Catalogs.Model;

/// <summary>
/// Yarn matches a resolution such as <c>a@npm:^1</c> (what <c>yarn patch</c> writes) against a range as it is written,
/// so swapping a literal and a reference would switch it on or off, and change what is installed.
/// </summary>
internal sealed class RangeResolutions(IEnumerable<Workspace> workspaces)
{
    private readonly ILookup<string, string> keys = workspaces
        .Where(workspace => workspace.IsRoot)
        .SelectMany(workspace => workspace.Dependencies)
        .Where(dependency => dependency.IsResolutionOfOneRange)
        .ToLookup(dependency => dependency.Package, dependency => dependency.Key);

    /// <summary>The key of such a resolution for a package, if it has one.</summary>
    public string? this[string package] => keys[package].FirstOrDefault();
}
