using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Inline;

/// <param name="File">Where the catalogs are edited.</param>
internal sealed record InlineResult(string File, IReadOnlyList<Rewrite> Rewrites, IReadOnlyList<Skipped> Skipped)
    : Result
{
    public IReadOnlyList<Change> Removals { get; init; } = [];
}

/// <summary>
/// Replaces references with their ranges, and removes the entries that only those references reached.
/// </summary>
internal static class Inline
{
    /// <param name="only">The one reference to replace, for an editor.</param>
    /// <param name="leftOut">The packages that must stay references, each with the reason.</param>
    public static Outcome<InlineResult> Run(
        LoadedProject project,
        InlineOptions options,
        Declared? only = null,
        IReadOnlyDictionary<string, string>? leftOut = null
    )
    {
        var store = project.Store;

        var packages = Arguments.Packages(
            options.Packages,
            store.OwnEntries.Select(entry => entry.Package),
            "in any group"
        );
        if (packages.IsRefused)
            return packages.Refusal;

        var result = Choose(project, packages.Value, only, leftOut);
        if (result.Rewrites.Count == 0)
            return result with { Problems = [.. project.LockfileWarnings] };

        var inlined = result.Rewrites.Select(rewrite => EntryOf(rewrite.Dependency, store)!.Location).ToHashSet();
        var unused = new UnusedEntries(
            store,
            Rewrite.Apply(project.Workspaces, result.Rewrites),
            store.OwnEntries.Where(entry => inlined.Contains(entry.Location))
        );

        var planned = ProjectEdits.Giving(store, unused.Remaining, [.. result.Rewrites]);
        if (planned.IsRefused)
            return planned.Refusal;
        return result with
        {
            Removals = unused.Removals,
            Problems = unused.Warnings,
            Edits = planned.Value.Edits,
            Staging = planned.Value.Staging,
        };
    }

    private static InlineResult Choose(
        LoadedProject project,
        HashSet<string> packages,
        Declared? only,
        IReadOnlyDictionary<string, string>? leftOut
    )
    {
        var store = project.Store;
        var resolutions = new Resolutions(project.Workspaces);
        var references = Declared
            .In(project.Workspaces)
            .Where(each => EntryOf(each.Dependency, store) is not null)
            .Where(each =>
                only is null || (each.Workspace.Path, each.Dependency) == (only.Workspace.Path, only.Dependency)
            )
            .ToLookup(each => each.Dependency.Package);

        List<Rewrite> rewrites = [];
        List<Skipped> skipped = [];
        foreach (var package in packages)
        {
            if (leftOut?.GetValueOrDefault(package) is { } reason)
            {
                skipped.AddRange(Skipped.Of(references[package], reason));
                continue;
            }

            List<Rewrite> possible = [];
            foreach (var reference in references[package])
            {
                var entry = EntryOf(reference.Dependency, store)!;
                var range = InManifest(entry, reference);
                if (range is null)
                    skipped.AddRange(Skipped.Of([reference], $"{entry.Range} would not work there"));
                else
                    possible.Add(reference.To(range));
            }
            rewrites.AddRange(Skipped.KeepSafe(possible, resolutions, skipped));
        }
        return new InlineResult(store.Name, rewrites, skipped);
    }

    private static Entry? EntryOf(Dependency dependency, CatalogStore store) =>
        store.Catalogs.FindReferenced(dependency.Range, dependency.Package);

    /// <summary>The range that means, in place of a reference, what its entry means. Null if there is none.</summary>
    private static string? InManifest(Entry entry, Declared reference)
    {
        // Yarn fills in environment variables in the rc, but not in a manifest.
        if (VariableDefault.HasVariable(entry.Range))
            return null;
        if (reference.Dependency.Field == Field.PeerDependencies)
            return Ranges.ForPeer(entry.Package, entry.Range);
        return PathRanges.Move(entry.Range, ".", reference.Workspace.Path);
    }
}
