using Catalogs.Project;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Rules;

/// <summary>An item of <c>exceptions</c> covers no literal.</summary>
internal static class UnusedException
{
    public static IEnumerable<Diagnostic> In(LoadedProject project)
    {
        var unused = project.Store.Policy.Exceptions.Unused(project.Workspaces).ToList();
        foreach (var exception in unused.Count > 0 && project.HasEveryWorkspace() ? unused : [])
            yield return Warning(
                "unused-exception",
                exception.Location,
                "This exception covers no literal. Remove it, or correct its packages and workspaces."
            );
    }
}
