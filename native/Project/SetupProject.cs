using Catalogs.Files;
using Catalogs.Json;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>A project that is about to get the plugin.</summary>
/// <param name="Foreign">What a first catalogs.yml can be made from. Null if the project has one.</param>
internal sealed record SetupProject(string Root, RcFile Rc, ForeignCatalogs? Foreign, IgnoredPlugin Ignored)
{
    /// <summary>The file with Renovate's configuration, if there is one and it says nothing of catalogs yet.</summary>
    public string? RenovateConfig { get; private init; }

    /// <param name="stored">The files that a clone will need.</param>
    public static SetupProject? Load(ProjectLoader loader, IReadOnlyList<string> stored)
    {
        var folder = loader.Folder;
        var isNew = !folder.Has(CatalogsFile.UsualName) && !folder.Has(CatalogsFile.OtherName);
        var foreign = isNew ? loader.ForeignCatalogs() : null;
        var rc = isNew ? foreign?.Rc : loader.ReadRc(loader.Problems);
        return rc is null
            ? null
            : new SetupProject(Machine.SystemPath(folder.Root), rc, foreign, IgnoredPlugin.Find(folder, stored))
            {
                RenovateConfig = FindRenovate(folder),
            };
    }

    /// <summary>Renovate takes the first of these names that the top of the repository has.</summary>
    private static string? FindRenovate(ProjectFolder folder)
    {
        var top = string.Concat(folder.PathInRepository().Split('/').Skip(1).Select(_ => "../"));
        string[] stems = ["renovate", ".github/renovate", ".gitlab/renovate", ".renovaterc"];
        var names = stems
            .SelectMany(stem => new[] { $"{stem}.json", $"{stem}.jsonc", $"{stem}.json5" })
            .Append(".renovaterc");
        if (
            names.Select(name => top + name).FirstOrDefault(name => folder.Files.HasFile(folder.PathOf(name))) is
            { } found
        )
            return IsSetUp(folder.Read(found)) ? null : found;

        var manifest = folder.Read(top + ProjectFolder.ManifestName);
        var hasKey = false;
        if (manifest.Exists)
            JsonFile.Read(manifest, FindKey, []);
        return hasKey && !IsSetUp(manifest) ? manifest.Name : null;

        void FindKey(ref JsonFile json)
        {
            for (; json.NextKey(); json.Skip())
            {
                hasKey |= json.Text() == "renovate";
                json.NextValue();
            }
        }

        // Each of the guide's settings has one of these.
        static bool IsSetUp(SourceFile config) =>
            config.Text.Contains("catalogs pull") || config.Text.Contains(@"catalogs\\.y");
    }
}
