using Catalogs.Editing.Imports;
using Catalogs.Features.Updating;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Outdated;

/// <summary>A source that has something newer than its pin. A path has no versions.</summary>
/// <param name="Wanted">Where <c>import</c> would move it.</param>
internal sealed record OutdatedSource(Pin Pin, string? Wanted = null, string? Latest = null)
{
    /// <summary>False if only a version beyond its range is newer.</summary>
    public bool WouldMove => Wanted is null || Wanted != Pin.Version;
}

/// <summary>The part of <c>outdated</c> that stands for the imported entries.</summary>
internal static class OutdatedSources
{
    /// <summary>With a filter, only the sources of the entries that it selects are looked at.</summary>
    public static OutdatedResult AddTo(
        OutdatedResult result,
        LoadedProject project,
        Filter filter,
        Selection selection,
        IYarn yarn
    )
    {
        var pins = project.Store.Source?.Pins ?? [];
        if (pins.Count == 0)
            return result;
        if (filter.Group is not null || filter.Packages.Count > 0)
        {
            var selected = selection.Imported.Select(entry => entry.Source).ToHashSet();
            pins = pins.FindAll(pin => selected.Contains(pin.Label));
        }

        var packages = new PackageSources(yarn, pins.Select(pin => pin.Import));
        List<OutdatedSource> behind = [];
        List<Diagnostic> failures = [.. result.Failures];
        foreach (var pin in pins.DistinctBy(pin => $"{pin.Import.From} {pin.Version}"))
        {
            if (pin.Import.IsPath)
            {
                behind.AddRange(project.ChangedSources.Contains(pin) ? [new OutdatedSource(pin)] : []);
                continue;
            }
            var wanted = packages.Wanted(pin.Import, pin);
            if (wanted.IsRefused)
            {
                failures.AddRange(wanted.Refusal.Problems);
                continue;
            }
            var latest = VersionNumber.Highest(wanted.Value, packages.Latest(pin.Import))!.Text;
            if (wanted.Value.Text != pin.Version || latest != pin.Version)
                behind.Add(new OutdatedSource(pin, wanted.Value.Text, latest));
        }
        return result with { Sources = behind, Failures = failures };
    }
}
