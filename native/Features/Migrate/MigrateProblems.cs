using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Migrate;

/// <summary>What a migration does to the rules of <c>yarn constraints</c>.</summary>
internal static class MigrateProblems
{
    private const string BrokenCode = "broken-constraint";
    private const string UncheckedCode = "unchecked-constraints";

    public static Diagnostic Broken(string text, List<string> workspaces) =>
        Warning(BrokenCode, null, $"A constraint now fails in {Phrases.List(workspaces, most: 4)}: {text}") with
        {
            Workspace = workspaces.Count == 1 ? workspaces[0] : null,
        };

    public static Diagnostic MoreBroken(int count) =>
        Warning("more-warnings", null, $"{count} more fail. Run 'yarn constraints' to see all.");

    public static Diagnostic Crashes(string failure) =>
        Warning(BrokenCode, null, $"'yarn constraints' ran before the migration, and now stops: {failure}.");

    public static Diagnostic WayOut() =>
        Warning(
            BrokenCode,
            null,
            "Constraints see \"catalog:\", not the entry's range, "
                + "so 'yarn constraints --fix' would undo the migration. "
                + "Have the rule pass over references or read their entries, "
                + "as the plugin's docs/guides/constraints.md shows, "
                + "or take a package back out with 'yarn catalogs inline <package>'."
        );

    public static Diagnostic CannotRun(string failure) =>
        Warning(UncheckedCode, null, $"The constraints could not be run: {failure}. {CheckThem}");

    public static Diagnostic NeedYarn(string file) =>
        Warning(UncheckedCode, null, $"Only Yarn can run the constraints of {file}. {CheckThem}");

    private static string CheckThem =>
        "Run 'yarn constraints' after 'yarn install'. A rule that expects a range now sees \"catalog:\", "
        + "and --fix would undo the migration.";

    public static Diagnostic PublishesReferences(Location? at, string tool, List<string> workspaces) =>
        Warning(
            "publishes-references",
            at,
            $"{tool} can publish through npm, which uploads references as they are: nobody could then install "
                + $"{Phrases.List(workspaces)}. Publish with 'yarn npm publish' instead."
        ) with
        {
            Package = tool,
        };
}
