using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Why an entry stays although nothing seems to use it, and what is not known of its uses.</summary>
internal static class UseProblems
{
    private const string Unknown = "unknown-uses";

    public static Diagnostic UnknownUses(List<string> plugins, string command) =>
        Warning(
            Unknown,
            null,
            $"{Named(plugins)} can add references that only Yarn sees, so uses may be missing here. "
                + $"Run 'yarn catalogs {command}' to see all."
        );

    public static Diagnostic KeptForPlugins(List<string> plugins, IEnumerable<string> packages) =>
        Warning(
            Unknown,
            null,
            $"{Named(plugins)} can add references that only Yarn sees, so the entries for {Phrases.List(packages)} "
                + "stay. Run 'yarn catalogs prune' to remove those that nothing uses."
        );

    public static Diagnostic KeptForFamily(Entry entry) =>
        LeftAlone(
            entry.Location,
            entry.Package,
            $"Nothing uses {entry.Package} in '{entry.Group}', but it stays: the group would inherit another version "
                + "than the rest of its family has. It goes once they do."
        );

    public static Diagnostic StillUsed(string package) =>
        LeftAlone(null, package, $"{package} is in use, so it stays. 'yarn catalogs why {package}' shows where.");

    private static string Named(List<string> plugins) =>
        $"{(plugins.Count == 1 ? "The plugin" : "The plugins")} {Phrases.List(plugins)}";
}
