using Catalogs.Editing;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

internal static class Resolving
{
    /// <summary>Has Yarn resolve and fetch a result's edits, and holds it to the versions that were planned.</summary>
    public static Outcome<T> InYarn<T>(T result, IYarn yarn)
        where T : Result
    {
        if (result.Staging is null)
            return result;
        var planned = new PlannedInstall(result.Staging, result.Locks, result.BeforeInstall, result.AtInstall);
        var resolved = new LockedRanges(yarn.Resolve(planned));
        var strays = result.Locks.Select(StrayOf).OfType<Diagnostic>().ToList();
        return strays.Count > 0 ? new Refusal(strays) : result with { Resolved = resolved };

        // A range that the lockfile lacks is one that nothing needed after all.
        Diagnostic? StrayOf(LockedVersion wanted) =>
            resolved.VersionOf(wanted.Package, wanted.Range) is { } version
            && version != VersionNumber.Parse(wanted.Version)
                ? EditProblems.NotAsPlanned(wanted.Package, wanted.Range, wanted.Version, version.Text)
                : null;
    }
}
