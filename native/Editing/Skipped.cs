using Catalogs.Model;

namespace Catalogs.Editing;

/// <summary>A range that <c>migrate</c> or <c>inline</c> leaves as it is in some workspaces, and why.</summary>
internal sealed record Skipped(string Package, string Range, IReadOnlyList<Workspace> Workspaces, string Reason)
{
    /// <summary>Whether the reason is just that the entry has another range.</summary>
    public bool DiffersFromEntry { get; init; }

    /// <summary>One for each range among some dependencies on one package.</summary>
    public static IEnumerable<Skipped> Of(IEnumerable<Declared> dependencies, string reason)
    {
        foreach (var alike in dependencies.GroupBy(each => each.Range))
        {
            var workspaces = alike.Select(each => each.Workspace).DistinctBy(workspace => workspace.Path).ToList();
            yield return new Skipped(alike.First().Dependency.Package, alike.Key, workspaces, reason);
        }
    }

    /// <summary>
    /// The rewrites that switch no resolution on or off. The others are added to <paramref name="skipped"/>.
    /// </summary>
    public static List<Rewrite> KeepSafe(IEnumerable<Rewrite> rewrites, Resolutions resolutions, List<Skipped> skipped)
    {
        var byKey = rewrites.ToLookup(rewrite => resolutions.SwitchedBy(rewrite)?.Key);
        foreach (var blocked in byKey.Where(alike => alike.Key is not null))
        {
            var dependencies = blocked.Select(rewrite => new Declared(rewrite.Workspace, rewrite.Dependency));
            skipped.AddRange(Of(dependencies, $"the resolution \"{blocked.Key}\" depends on how the range is written"));
        }
        return [.. byKey[null]];
    }
}
