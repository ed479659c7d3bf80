using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Init;

/// <summary>
/// What <c>init</c> leaves to be moved by hand, and what it says of the settings that it carries over.
/// </summary>
internal static class InitProblems
{
    public static Diagnostic OverrideNotRead(Location at, string package, string resolution, bool isNarrower) =>
        LeftAlone(
            at,
            package,
            $"Yarn does not read overrides, so {package} is no longer pinned. "
                + $"Move it to \"resolutions\" in package.json, as {resolution}."
                + (
                    isNarrower
                        ? " That holds more widely: a resolution cannot select by a range, a field or a glob."
                        : ""
                )
        );

    public static Diagnostic OtherOverridesNotRead(Location at, IEnumerable<string> packages) =>
        Warning(
            "left-alone",
            at,
            $"Yarn does not read the overrides of {Phrases.List(packages)}. "
                + "Move them to \"resolutions\" in package.json."
        );

    public static Diagnostic SettingNotRead(Location at, string setting, string instead) =>
        Warning("left-alone", at, $"Yarn does not read '{setting}'. {instead}.");

    public static Diagnostic OutsideEntries(Location at, string key) =>
        Error("wrong-type", at, $"'{key}' is no setting of 'catalog'. If it is a package, move it under 'entries'.");

    public static Diagnostic UnknownCatalogMode(Location at, string mode) =>
        Warning(
            "left-alone",
            at,
            $"The catalog mode '{mode}' is not strict, prefer or manual, so it was not carried over. "
                + "For 'yarn add' to save to the catalog, set 'options.require: all' in catalogs.yml."
        );

    public static Diagnostic MoreErrors(int count) =>
        Warning(
            "more-warnings",
            null,
            $"And {count} more that will stop an install. Run 'yarn catalogs validate' to see all."
        );

    public static Diagnostic TrustPolicyIsLost(Location at) =>
        Warning(
            "left-alone",
            at,
            "Yarn has nothing like 'trustPolicy', so it installs a version that has less provenance than the one "
                + "before. 'yarn catalogs upgrade' holds such a version, but 'yarn add' and 'yarn install' do not."
        );

    public static Diagnostic InBothDefaults(Location at, string package) =>
        Error(
            "conflict",
            at,
            $"{package} has one range in 'catalog' and another in 'catalogs.default', which are one catalog to Bun. "
                + "Remove one of them."
        );

    public static string PlacedInOnlyGroup(string group) =>
        $"Set 'placement', so that new entries go to '{group}' with all the others.";

    public static string KeptPeerReferences(int count) =>
        $"Set 'peerReferences: true' for {Phrases.Count(count, "reference")} in peerDependencies. "
        + "A Yarn that runs without this plugin rewrites them to \"*\".";

    public static string CarriedCatalogMode(bool isStrict) =>
        isStrict
            ? "Set 'require: all' and 'validation: strict' for pnpm's catalog mode 'strict'."
            : "Set 'require: all' for pnpm's catalog mode 'prefer'. 'yarn catalogs migrate' moves today's literals.";

    public static string ExceptedLiterals(int count) =>
        $"Listed {Phrases.Count(count, "literal")} that pnpm allowed under 'exceptions'. "
        + "To move one, delete it there and run 'yarn catalogs migrate'.";

    public static Diagnostic CannotCarryOver(Diagnostic problem, string source) =>
        problem with
        {
            Location = null,
            Message =
                $"The catalogs in {source} cannot be carried over as they are; correct them there. {problem.Message}",
        };

    public static Diagnostic SourceNotRead(string name, string used) =>
        Warning(
            "left-alone",
            null,
            $"{name} has catalogs too, but only those of {used} were read. "
                + "Copy any that you need into catalogs.yml, then run 'yarn catalogs apply'."
        );
}
