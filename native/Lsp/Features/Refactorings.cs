using Catalogs.Lsp.Projects;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Operations.Editor;
using Catalogs.Operations.Groups;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>Moving one range to a catalog, inlining one reference, and moving its entry to another group.</summary>
internal static class Refactorings
{
    private const int MostGroups = 8;

    public static IEnumerable<Offer> For(OpenProject open, LoadedProject project, Declared declared)
    {
        var dependency = declared.Dependency;
        if (project.Store.Catalogs.FindReferenced(dependency.Range, dependency.Package) is { } entry)
            return [Inlining(open, declared), .. EntryMoves(open, project.Store.Catalogs, entry)];
        return Ranges.IsLiteral(dependency.Range) ? Moves(project, declared) : [];
    }

    /// <summary>It may remove an entry, so it loads the project as the command does, with every use.</summary>
    public static Offer Inlining(OpenProject open, Declared reference)
    {
        var package = reference.Dependency.Package;
        return new Offer($"Inline the range of {package}", Offer.Inline, Plan);

        Outcome<List<FileEdit>> Plan()
        {
            var loader = new ProjectLoader(open.Folder);
            var project = loader.ProjectWithEveryUse();
            if (project is null)
                return new Refusal(loader.Problems);

            var inlined = Inline.Run(project, new InlineRequest { Packages = [package] }, only: reference);
            if (inlined.IsRefused)
                return inlined.Refusal;
            if (inlined.Value.Skipped is [var skipped, ..])
                return EditorProblems.CannotInline(package, skipped.Reason);
            return inlined.Value.Edits.ToList();
        }
    }

    /// <summary>What <c>catalogs move</c> does, to each group that has no entry of its own for the package.</summary>
    private static IEnumerable<Offer> EntryMoves(OpenProject open, CatalogSet catalogs, Entry entry)
    {
        var targets = catalogs.Groups.Where(group =>
            !entry.IsImported && group.Entries.GetValueOrDefault(entry.Package)?.Group != group.Name
        );
        return targets
            .Take(MostGroups)
            .Select(group => new Offer($"Move the entry for {entry.Package} to '{group.Name}'", Offer.Move, () =>
                Plan(group)
            ));

        Outcome<List<FileEdit>> Plan(Group target)
        {
            var loader = new ProjectLoader(open.Folder);
            var project = loader.ProjectWithEveryUse();
            if (project is null)
                return new Refusal(loader.Problems);
            var request = new MoveRequest(entry.Group.ToString(), target.Name.ToString())
            {
                Packages = [entry.Package],
            };
            var moved = MoveEntries.Run(project, request, host: null, writes: false);
            return moved.IsRefused ? moved.Refusal : moved.Value.Edits.ToList();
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
        foreach (var group in groups.Take(MostGroups))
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
