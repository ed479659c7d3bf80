using Catalogs.Editing;
using Catalogs.Features.Inline;
using Catalogs.Features.Move;
using Catalogs.Lsp.Edits;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>Moving one range to a catalog, inlining one reference, and moving its entry to another group.</summary>
internal static class Refactorings
{
    public static IEnumerable<Offer> For(RequestedFile requested, LoadedProject project, Declared declared)
    {
        var dependency = declared.Dependency;
        if (project.Store.Catalogs.FindReferenced(dependency.Range, dependency.Package) is { } entry)
            return [Inlining(requested, declared), .. EntryMoves(requested, project.Store.Catalogs, entry)];
        return Ranges.IsLiteral(dependency.Range) ? Moves(project, declared) : [];
    }

    public static Offer Inlining(RequestedFile requested, Declared reference)
    {
        var package = reference.Dependency.Package;
        return new Offer($"Inline the range of {package}", Offer.Inline, () => requested.Whole.Plan(Plan));

        Outcome<List<FileEdit>> Plan(LoadedProject project)
        {
            var inlined = Inline.Run(project, new InlineOptions { Packages = [package] }, only: reference);
            return inlined.Value?.Skipped is [var skipped, ..]
                ? EditorProblems.CannotInline(package, skipped.Reason)
                : inlined.OnlyEdits();
        }
    }

    /// <summary>What <c>catalogs move</c> does, to each group that has no entry of its own for the package.</summary>
    private static IEnumerable<Offer> EntryMoves(RequestedFile requested, CatalogSet catalogs, Entry entry)
    {
        var targets = catalogs.Groups.Where(group =>
            !entry.IsImported && group.Entries.GetValueOrDefault(entry.Package)?.Group != group.Name
        );
        return targets.Select(group => new Offer(
            $"Move the entry for {entry.Package} to '{group.Name}'",
            Offer.Move,
            () => requested.Whole.Plan(project => Plan(project, group))
        ));

        Outcome<List<FileEdit>> Plan(LoadedProject project, Group target)
        {
            var options = new MoveOptions
            {
                From = entry.Group.ToString(),
                To = target.Name.ToString(),
                Packages = [entry.Package],
            };
            return MoveEntries.Run(project, options, installs: false).OnlyEdits();
        }
    }

    /// <summary>
    /// The group where the policy puts the package comes first, and can take the range from everywhere.
    /// </summary>
    private static IEnumerable<Offer> Moves(LoadedProject project, Declared literal)
    {
        var catalogs = project.Store.Catalogs;
        var home = project.Store.Policy.GroupFor(literal.Dependency.Key, catalogs);
        var groups = catalogs.Groups.Select(group => group.Name).Prepend(home).Distinct();
        foreach (var group in groups)
        {
            var move = Move.ToGroup(project, literal, group, everywhere: false);
            var isInherited = catalogs.Find(group, literal.Dependency.Key) is { } entry && entry.Group != group;
            if (move.Rewrites.Count == 0 || isInherited)
                continue;

            var title =
                move.Changes.Count == 0
                    ? $"Use \"{group.Reference}\""
                    : $"Move {literal.Dependency.Key}@{literal.Range} to '{group}'";
            yield return new Offer(title, Offer.Extract, () => move.Plan(project));

            var all = group == home ? Move.ToGroup(project, literal, group, everywhere: true) : move;
            if (all.WorkspaceCount > 1)
                yield return new Offer($"{title} in {all.WorkspaceCount} workspaces", Offer.Extract, () =>
                    all.Plan(project)
                );
        }
    }
}
