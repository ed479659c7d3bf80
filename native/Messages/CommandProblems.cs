using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Why a command refuses, or what it leaves undone.</summary>
internal static class CommandProblems
{
    public static Diagnostic Usage(string message) => Error("usage", null, message);

    public static Diagnostic WorkToDo(string what, string command) =>
        Error("work-to-do", null, $"{what}. Run {Shell.Command($"yarn catalogs {command:ours}")}.");

    public static Diagnostic WorkWithoutCheck(string what) =>
        Error("work-to-do", null, $"{what}. Run the command without --check.");

    public static Diagnostic NamedRoot(Location? at) =>
        Error(
            "invalid-group-name",
            at,
            "In catalogs.yml 'root' is the unnamed catalog, so a named one cannot be called that. "
                + "Rename it, and its \"catalog:root\" references."
        );

    public static Diagnostic AlreadyInitialised(string name) =>
        Error(
            "already-initialised",
            null,
            $"{name} already exists, and init never overwrites it. "
                + "Run 'yarn catalogs apply' to use it, or delete it first."
        );

    public static Diagnostic WorkspacesNotListed(List<string> patterns)
    {
        var items = string.Join(", ", patterns.Select(pattern => $"\"{pattern}\""));
        return Warning(
            "left-alone",
            null,
            "Yarn does not read pnpm-workspace.yaml. "
                + $"Add \"workspaces\": [{items}] to package.json, or delete that file if it is out of date."
        );
    }

    public static Diagnostic StaleLockfile() =>
        Warning("stale-lockfile", null, "yarn.lock does not match the catalogs and the manifests. Run 'yarn install'.");
}
