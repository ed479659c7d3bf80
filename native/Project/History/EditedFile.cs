using Catalogs.Model;

namespace Catalogs.Project.History;

/// <summary>Tells which file was edited, where the rc is out of date.</summary>
internal static class EditedFile
{
    /// <param name="bases">By difference, as <see cref="BaseFinder"/> gives them.</param>
    public static Edited Of(CatalogStore store, Dictionary<Change, Base> bases)
    {
        var compared = ThreeWay.Of(store.Catalogs, store.Rc.Catalogs, difference => bases[difference]);
        var notOurs = compared.Theirs.Concat(compared.Disputed).Where(change => !IsOnlySpelling(change)).ToList();
        if (notOurs.Count == 0)
            return Edited.OnlySource;

        var known = notOurs.Count(change => bases[change].Kind == BaseKind.Known);
        if (known == 0)
            return Edited.Unknown;
        var isAlone = known == notOurs.Count && compared is { Ours: [], Disputed: [] };
        return isAlone ? Edited.OnlyRc : Edited.RcAndMore;
    }

    private static bool IsOnlySpelling(Change change) =>
        change is { From: { } from, To: { } to } && Ranges.AreSame(change.Package, from, to);
}
