using Catalogs.Model;

namespace Catalogs.Project.History;

/// <summary>
/// This clone's record of the catalogs when the rc was last up to date. It can be from before a checkout.
/// </summary>
/// <param name="Catalogs">Null if the record has only the fingerprint, as earlier versions wrote it.</param>
/// <param name="IsNewerThanSource">Whether catalogs.yml has not been saved since.</param>
/// <param name="IsNewerThanRc">The same for the rc.</param>
internal sealed record LastUpToDate(
    string Fingerprint,
    CatalogSet? Catalogs,
    bool IsNewerThanSource,
    bool IsNewerThanRc
)
{
    /// <summary>The folder of this clone's own files.</summary>
    public const string Folder = ".yarn/catalogs";

    /// <summary>The file that keeps them out of git.</summary>
    public const string IgnoreName = $"{Folder}/.gitignore";
    public const string IgnoreText = "*\n";

    public bool Matches(CatalogSet? catalogs) => catalogs is not null && Model.Fingerprint.Of(catalogs) == Fingerprint;
}
