using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Move;

/// <summary>
/// A move cannot write every manifest at once, so meanwhile the catalogs have each entry in its new place and in its
/// old one. If the command is killed then, every reference has its entry, and a second run moves what is left.
/// </summary>
internal static class CatalogsDuringMove
{
    /// <summary>The edits of catalogs.yml and the rc, to follow those of the manifests.</summary>
    /// <param name="hasReferences">Whether any reference is rewritten.</param>
    public static Outcome<List<FileEdit>> Edits(CatalogStore before, CatalogStore after, bool hasReferences)
    {
        List<FileEdit> edits = [new(before.Rc.Document.File, after.Rc.Document.File)];
        if (after.Source is not null)
            edits.Insert(0, new FileEdit(before.Source!.Document.File, after.Source.Document.File));
        if (!hasReferences)
            return edits;

        var leaving = before.WrittenEntries.Where(entry =>
            after.Catalogs.Find(entry.Group, entry.Package) is not { IsImported: false } kept
            || kept.Group != entry.Group
        );
        var both = after.Catalogs.With(
            [.. leaving.Select(entry => new Change(entry.Group, entry.Package, null, entry.Range))],
            before.Catalogs.Groups.Select(group => group.Name)
        );
        var interim = CatalogEdits.Giving(after, both);
        if (interim.IsRefused)
            return interim.Refusal;
        return edits.ConvertAll(edit =>
            edit with
            {
                Interim = interim.Value.Edits.FirstOrDefault(each => each.After.Name == edit.After.Name)?.After
                    ?? edit.After,
            }
        );
    }
}
