using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Editing;

/// <summary>Says when an edit puts an entry of the project's over an imported one.</summary>
internal static class NewOverrides
{
    public static IEnumerable<Diagnostic> Between(CatalogSet before, CatalogSet after)
    {
        if (!before.Groups.Exists(group => group.Definition.IsImported))
            yield break;
        foreach (var own in after.Groups.SelectMany(group => group.Own).Where(entry => !entry.IsImported))
        {
            if (before.FindOrInherit(own.Group, own.Package) is { IsImported: true } imported)
                yield return ImportProblems.Overrides(own, imported);
        }
    }
}
