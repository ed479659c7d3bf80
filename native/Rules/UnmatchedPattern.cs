using Catalogs.Project;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Rules;

/// <summary>A pattern of catalogs.yml matches nothing, which usually means a typo or a leftover.</summary>
internal static class UnmatchedPattern
{
    private const string UnmatchedCode = "unmatched-pattern";

    public static IEnumerable<Diagnostic> In(LoadedProject project)
    {
        var policy = project.Store.Policy;
        foreach (var family in policy.Families.Unmatched(project.Store.Catalogs))
            yield return Warning(UnmatchedCode, family.Location, "This family matches no entry. Correct or remove it.");
        var unmatched = policy.Unmatched(project.Workspaces).DistinctBy(pattern => pattern.Location).ToList();
        foreach (var pattern in unmatched.Count > 0 && project.HasEveryWorkspace() ? unmatched : [])
            yield return Warning(
                UnmatchedCode,
                pattern.Location,
                $"The pattern '{pattern.Text}' matches no workspace {(pattern.IsPath ? "path" : "name")}. "
                    + "Correct or remove it; "
                    + "a pattern with a '/' and no leading '@' matches paths, any other matches names."
            );
    }
}
