using Catalogs.Files;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Workspaces;

/// <summary>pnpm's setting for whether its <c>add</c> saves to the catalog.</summary>
internal sealed record CatalogMode(string Value, Location Location)
{
    /// <summary>From pnpm-workspace.yaml, else from .npmrc. Null if neither sets it.</summary>
    public static CatalogMode? Read(ProjectFolder project, YamlDocument? pnpm)
    {
        if (pnpm is null)
            return null;
        var written = PnpmWorkspace.GroupedCatalog(pnpm)?["mode"] ?? (pnpm.Root as YamlMap)?["catalogMode"];
        if (written is YamlScalar { IsNull: false } mode)
            return new CatalogMode(mode.Value, pnpm.At(mode));
        try
        {
            return In(project.Read(".npmrc"));
        }
        catch (FileException)
        {
            return null;
        }
    }

    private static CatalogMode? In(SourceFile npmrc)
    {
        CatalogMode? last = null;
        var text = npmrc.Text;
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            var setting = text[offset..text.LineEnd(offset)].Split('#', ';')[0];
            if (setting.Split('=', StringSplitOptions.TrimEntries) is ["catalog-mode", var value])
                last = new CatalogMode(value.Trim('"', '\''), npmrc.At(offset));
        }
        return last;
    }
}
