using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Installed;
using Catalogs.Project.Workspaces;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Init;

/// <summary>What somebody has to move or mend by hand after <c>init</c>.</summary>
internal static class LeftToDo
{
    private const int MostErrors = 10;

    /// <summary>The overrides for which <c>resolutions</c> has nothing yet. Each reference gets its own line.</summary>
    public static IEnumerable<Diagnostic> OfOverrides(ForeignCatalogs found, CatalogSet catalogs, bool isOnYarn)
    {
        var resolutions = Declared
            .In(found.Pnpm.Workspaces)
            .Where(each => each.Dependency.Field == Field.Resolutions)
            .ToLookup(each => each.Dependency.Package, each => each.Range);
        List<Override> literals = [];
        var overrides = found.Overrides.SelectMany(each => each.ForEachEntry(catalogs));
        foreach (var each in overrides.Where(each => !resolutions[each.Package].Contains(each.Range)))
        {
            var resolution = $"\"{each.ResolutionKey}\": \"{each.Range}\"";
            if (Ranges.IsReference(each.Range))
                yield return InitProblems.OverrideNotRead(
                    each.Location,
                    each.Package,
                    resolution,
                    each.IsNarrowerThanResolution
                );
            // A project that is on Yarn already has lost nothing.
            else if (!isOnYarn && !resolutions.Contains(each.Package))
                literals.Add(each);
        }
        if (literals.Count > 0)
            yield return InitProblems.OtherOverridesNotRead(
                literals[0].Location,
                literals.Select(each => each.Package).Distinct()
            );
    }

    /// <summary>pnpm's other settings that decide what is installed for an entry.</summary>
    public static IEnumerable<Diagnostic> OfSettings(YamlDocument? pnpm)
    {
        var flat = ((pnpm?.Root as YamlMap)?.Pairs ?? []).Select(pair => KeyValuePair.Create(pair.Name, pair));
        var grouped = (PnpmWorkspace.GroupedCatalog(pnpm)?.Pairs ?? []).Select(pair =>
            KeyValuePair.Create($"catalog.{pair.Name}", pair)
        );
        foreach (var (name, pair) in flat.Concat(grouped))
        {
            if (name == "trustPolicy" && pair.Value.Resolved is YamlScalar { IsNull: false, Value: not "off" })
                yield return InitProblems.TrustPolicyIsLost(pnpm!.At(pair.Key));

            var instead = name switch
            {
                "patchedDependencies" => "Make each patch again with 'yarn patch'",
                "packageExtensions" => "Move it to .yarnrc.yml",
                "minimumReleaseAge" => "Set 'npmMinimalAgeGate' in .yarnrc.yml",
                "saveCatalogName" or "catalog.defaultSaveTarget" => "Say where new entries go in 'options.placement'",
                "catalog.unused" when pair.Value.Resolved is YamlScalar { Value: "ignore" } => null,
                "cleanupUnusedCatalogs" or "catalogPrune" or "catalog.unused" =>
                    "Run 'yarn catalogs prune' to remove unused entries, "
                        + "and set 'options.prune: auto' for 'yarn remove' to do so",
                _ => null,
            };
            if (instead is not null)
                yield return InitProblems.SettingNotRead(pnpm!.At(pair.Key), name, instead);
        }
    }

    /// <summary>
    /// The findings that will stop the first install, as warnings: the new file is right all the same.
    /// </summary>
    public static IEnumerable<Diagnostic> OfFindings(LoadedProject project)
    {
        var validator = new Validator(project.Store, project.Workspaces);
        var errors = Validation.FindingsIn(project).FindAll(finding => finding.StopsInstalls);
        foreach (var error in errors.Take(MostErrors))
            yield return validator.Describe(error) with
            {
                Severity = Severity.Warning,
            };
        if (errors.Count > MostErrors)
            yield return InitProblems.MoreErrors(errors.Count - MostErrors);
    }
}
