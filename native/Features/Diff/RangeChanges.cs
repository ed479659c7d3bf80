using Catalogs.Model;
using Catalogs.Project.History;

namespace Catalogs.Features.Diff;

/// <summary>
/// A dependency's range before and after, with an entry's range in place of a reference. Variables are not filled in,
/// because they may hold secrets.
/// </summary>
internal sealed record RangeChange(Field Field, string Package, string? From, string? To)
{
    public VersionMove? Move => VersionMove.Between(Package, From, To);

    public bool IsOfSameDependency(RangeChange other) => Field == other.Field && Package == other.Package;
}

/// <param name="IsNew">Whether the base lacks it.</param>
internal sealed record AffectedWorkspace(Workspace Workspace, bool IsNew, List<RangeChange> Changes);

/// <summary>Finds the dependencies that mean another range than at the base, and are or were references.</summary>
internal sealed class RangeChanges
{
    /// <summary>Paths are compared as seen from one folder, which can be any that no workspace has.</summary>
    private const string Viewpoint = "node_modules";

    private readonly Comparison comparison;
    private readonly HashSet<(GroupName Group, string Package)> moved = [];
    private readonly HashSet<(GroupName Group, string Package)> changed = [];

    public RangeChanges(Comparison comparison)
    {
        this.comparison = comparison;
        var earlier = comparison.Before.Workspaces;
        var byPath = earlier.ToDictionary(workspace => workspace.Path);
        var byName = earlier.Where(workspace => workspace.Name is not null).ToLookup(workspace => workspace.Name);
        foreach (var workspace in comparison.After.Workspaces.OrderBy(each => each.Path, StringComparer.Ordinal))
        {
            var atPath = byPath.GetValueOrDefault(workspace.Path);
            var isInPlace = atPath is not null && atPath.Name == workspace.Name;
            var before = isInPlace ? atPath : byName[workspace.Name].FirstOrDefault(atPath);
            // A manifest that the base lacks may be an old one in a submodule, so only its entries can tell.
            var changes = Compare(before ?? workspace, workspace);
            if (changes.Count > 0)
                Affected.Add(new AffectedWorkspace(workspace, IsNew: before is null, changes));
        }
    }

    /// <summary>In the order of their paths.</summary>
    public List<AffectedWorkspace> Affected { get; } = [];

    /// <summary>Whether an entry came or went only by taking the place of equal literals, or giving it up.</summary>
    public bool IsMove(Change change)
    {
        var entry = (change.Group, change.Package);
        var cameOrWent = change.From is null || change.To is null;
        return cameOrWent && moved.Contains(entry) && !changed.Contains(entry);
    }

    /// <summary>A dependency's range as a change names it.</summary>
    public static string? Shown(Snapshot snapshot, Dependency? dependency)
    {
        if (dependency is null || !Ranges.IsReference(dependency.Range))
            return dependency?.Range;
        return snapshot.RangeOf(dependency.Package, dependency.Range) ?? dependency.Range;
    }

    private static bool IsReference(Dependency? dependency) =>
        dependency is not null && Ranges.IsReference(dependency.Range);

    private List<RangeChange> Compare(Workspace before, Workspace after)
    {
        var earlier = before.Dependencies.ToDictionary(dependency => dependency.FullKey);
        List<(Dependency? Old, Dependency? New)> pairs = [];
        foreach (var dependency in after.Dependencies)
        {
            earlier.Remove(dependency.FullKey, out var old);
            pairs.Add((old, dependency));
        }
        foreach (var removed in earlier.Values)
            pairs.Add((removed, null));

        List<RangeChange> changes = [];
        foreach (var (old, current) in pairs.Where(pair => IsReference(pair.Old) || IsReference(pair.New)))
        {
            var from = Meaning(comparison.Before, before, old);
            var to = Meaning(comparison.After, after, current);
            var isSame = from is not null && to is not null && Ranges.AreSame(from, to);
            if (!isSame || IsReference(old) != IsReference(current))
                NoteEntries(isSame ? moved : changed, old, current);
            if (!isSame)
                changes.Add(ChangeOf(old, current));
        }
        return [.. changes.OrderBy(change => change.Field).ThenBy(change => change.Package, StringComparer.Ordinal)];
    }

    private RangeChange ChangeOf(Dependency? old, Dependency? current)
    {
        var either = (current ?? old)!;
        var from = Shown(comparison.Before, old);
        return new RangeChange(either.Field, either.Package, from, Shown(comparison.After, current));
    }

    /// <summary>One spelling for all that install and publish the same.</summary>
    private string? Meaning(Snapshot snapshot, Workspace workspace, Dependency? dependency)
    {
        if (dependency is null)
            return null;
        if (!IsReference(dependency))
            return PathRanges.Move(dependency.Range, workspace.Path, Viewpoint);

        var written = snapshot.RangeOf(dependency.Package, dependency.Range);
        if (written is null)
            return dependency.Range;
        // Today's values serve for the base too: history has neither the environment nor an ignored .env.yarn.
        var range = comparison.After.Store.Filled(written);
        if (dependency.Field == Field.PeerDependencies)
            return Ranges.ForPeer(dependency.Package, range) ?? "*";
        return PathRanges.Move(range, ".", Viewpoint);
    }

    private void NoteEntries(HashSet<(GroupName, string)> entries, Dependency? old, Dependency? current)
    {
        Note(comparison.Before, old);
        Note(comparison.After, current);

        void Note(Snapshot snapshot, Dependency? dependency)
        {
            var entry = dependency is null
                ? null
                : snapshot.Catalogs.FindReferenced(dependency.Range, dependency.Package);
            if (entry is not null)
                entries.Add((entry.Group, entry.Package));
        }
    }
}
