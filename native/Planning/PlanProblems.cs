using Catalogs.Model;
using Catalogs.Rules;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Planning;

/// <summary>Why a plan cannot be made, and what it warns of.</summary>
internal static class PlanProblems
{
    public static Diagnostic PeerRangeRaised(string package, string from, string to, List<string> workspaces) =>
        Warning(
            "peer-range",
            null,
            $"The peer range {package}@{from} of {Phrases.List(workspaces)} follows its entry, and will be "
                + $"published as {to}. That can break those who use it. To keep {from}, write it in peerDependencies."
        ) with
        {
            Package = package,
        };

    /// <param name="wanted">A version, or a range.</param>
    public static Diagnostic NoCommonVersion(string package, string wanted, IEnumerable<string> lacking) =>
        Error(
            SplitFamily.Code,
            null,
            $"{package} cannot go to {wanted}: it moves together with {Phrases.List(lacking)}, for which there is no "
                + "such version. Nothing was changed. Pick a version that the whole family has."
        ) with
        {
            Package = package,
        };

    public static Diagnostic CannotMove(string package, string why) =>
        Error(SplitFamily.Code, null, $"{package} cannot move without its family, and {why}. Nothing was changed.") with
        {
            Package = package,
        };

    public static Diagnostic LookupFailed(Location? at, string package, string reason) =>
        Warning(
            "lookup-failed",
            at,
            $"Cannot look up {package}: {reason.TrimEnd('.')}. Check its name and range, and your registry settings."
        ) with
        {
            Package = package,
        };

    public static Diagnostic ResolutionOverrules(Dependency resolution, Location? at) =>
        LeftAlone(
            at,
            resolution.Package,
            $"The resolution \"{resolution.Key}\" still forces {resolution.Range}, so the entry's new range is not "
                + "installed. Change or remove it in the root package.json, then run 'yarn install'."
        );

    public static Diagnostic Overridden(string package, Hold hold) =>
        About(package, Warning("overridden", null, $"{package} moves because you chose it, although {hold.Detail}."));
}
