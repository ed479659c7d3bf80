using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>The catalogs as they will be, and the edits of catalogs.yml and the rc that get there.</summary>
internal sealed record CatalogEdits(CatalogSet Catalogs, IReadOnlyList<FileEdit> Edits)
{
    /// <summary>
    /// Gives the project these groups, catalogs.yml first: a command that dies between the two files leaves an rc that
    /// <c>apply</c> can finish.
    /// </summary>
    public static Outcome<CatalogEdits> Giving(CatalogStore store, List<GroupDefinition> groups)
    {
        var current = store.Catalogs.Groups.Select(group => group.Definition);
        if (groups.SequenceEqual(current))
            return store.Drift.Count == 0 ? Applying(store, store.Catalogs) : new CatalogEdits(store.Catalogs, []);
        if (store.Source is null)
            return Applying(store, CatalogSet.Flat(groups));

        if (LostImport(store, groups) is { } lost)
            return ImportProblems.NotOurs(lost);
        List<Diagnostic> problems = [];
        var file = store.Source.With(groups, problems);
        var edited = file is null ? null : store.Source.Reread(file, problems);
        if (edited is null)
            return new Refusal(problems.FindAll(problem => problem.IsError));

        var rc = Applying(store, edited.Catalogs);
        if (rc.IsRefused)
            return rc.Refusal;
        var sourceEdit = new FileEdit(store.Source.Document.File, edited.Document.File);
        return new CatalogEdits(edited.Catalogs, [sourceEdit, .. rc.Value.Edits]);
    }

    /// <summary>Makes the rc hold these catalogs, if it does not already.</summary>
    public static Outcome<CatalogEdits> Applying(CatalogStore store, CatalogSet catalogs)
    {
        var rc = store.Rc;
        var changes = rc.Catalogs.ChangesTo(catalogs);
        if (changes.Count == 0 && !rc.NeedsMending(catalogs))
            return new CatalogEdits(catalogs, []);

        var problems = rc.CheckVariables(catalogs, changes);
        if (problems.Count > 0)
            return new Refusal(problems);

        var file = rc.With(catalogs, store.Source?.Name, problems);
        if (file is null)
            return new Refusal(problems);
        return new CatalogEdits(catalogs, [new FileEdit(rc.Conflicted ?? rc.Document.File, file)]);
    }

    /// <summary>An imported entry that these groups lack. No edit of <c>list</c> could take it away.</summary>
    private static Entry? LostImport(CatalogStore store, List<GroupDefinition> groups)
    {
        if (store.Source!.Pins.Count == 0)
            return null;
        var wanted = CatalogSet.Flat(groups);
        return store.OwnEntries.FirstOrDefault(entry =>
            entry.IsImported && wanted.Find(entry.Group, entry.Package) is null
        );
    }
}
