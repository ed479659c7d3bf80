using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Operations.Merge;

/// <summary>
/// Tells what <c>apply</c> put in the rc, on either side of a merge, from what a bot or a person did to it.
/// </summary>
/// <param name="merged">Null if the merged catalogs.yml has errors.</param>
internal sealed class KnownEntries(MergingProject project, CatalogsFile? merged)
{
    private List<CatalogSet> Sources =>
        field ??= [
            .. VersionsOf(project.Source!)
                .Select(version => CatalogsFile.Read(version, []))
                .Append(merged)
                .OfType<CatalogsFile>()
                .Select(file => file.Catalogs),
        ];

    private List<CatalogSet> Rcs =>
        field ??= [
            .. VersionsOf(project.Rc).Select(version => RcFile.Read(version, [])?.Catalogs).OfType<CatalogSet>(),
        ];

    /// <summary>Whether no version of catalogs.yml accounts for what the rc says of an entry.</summary>
    /// <param name="range">Null if the rc lacks the entry, which is a removal only if an rc once had it.</param>
    public bool IsOnlyInRc(GroupName group, string package, string? range)
    {
        var ranges = Sources.Select(source => source.Find(group, package)?.Range);
        if (range is null)
            return !ranges.Contains(null) && Rcs.Exists(rc => rc.Find(group, package) is not null);
        return !ranges.Any(each => each is not null && Ranges.AreSame(package, each, range));
    }

    private static IEnumerable<SourceFile> VersionsOf(MergingFile file)
    {
        var theirs = ConflictedText.Parse(file.Working.Text)?.With(hunk => hunk.Theirs);
        SourceFile?[] sides =
        [
            file.Base,
            file.Ours,
            file.Theirs,
            theirs is null ? null : file.Working.WithText(theirs),
        ];
        return sides.OfType<SourceFile>().Concat(file.Committed).DistinctBy(version => version.Text);
    }
}
