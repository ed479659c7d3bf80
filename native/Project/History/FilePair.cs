using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Imports;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>catalogs.yml and the rc at one moment. A file that is missing has no entries.</summary>
/// <param name="Source">Null if the file has errors, and so is <paramref name="Rc"/>.</param>
internal sealed record FilePair(SourceFile SourceText, SourceFile RcText, CatalogSet? Source, CatalogSet? Rc)
{
    /// <summary>Each goes from the range in catalogs.yml to that in the rc.</summary>
    public List<Change> Differences => field ??= Source is null || Rc is null ? [] : Source.ChangesTo(Rc);

    public static FilePair Of(SourceFile source, SourceFile rc, Func<SourceFile?>? readLock = null) =>
        new(
            source,
            rc,
            source.Exists
                ? CatalogsFile
                    .Read(source, [], () => CatalogsLock.Read(readLock?.Invoke() ?? CatalogsLock.None.File))
                    ?.Catalogs
                : CatalogSet.Flat([]),
            RcFile.Read(rc, [])?.Catalogs
        );

    public Base InSource(Change entry) => Base.In(Source, entry);

    public Base InRc(Change entry) => Base.In(Rc, entry);

    public bool AgreesOn(Change entry) => Rc is not null && InSource(entry).Is(entry.Package, InRc(entry).Range);
}
