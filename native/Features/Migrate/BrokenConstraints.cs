using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Migrate;

/// <summary>Compares what <c>yarn constraints</c> says before an edit with what it says afterwards.</summary>
internal static class BrokenConstraints
{
    private const int MostShown = 10;

    /// <summary>A rule that failed before counts only if it now says something else.</summary>
    public static List<Diagnostic> Between(ConstraintsAnswer before, ConstraintsAnswer after)
    {
        if (after.Failure is not null)
            return [MigrateProblems.Crashes(after.Failure), MigrateProblems.WayOut()];

        var broken = after
            .Violations.Except(before.Violations)
            .GroupBy(each => each.Text, each => each.Workspace)
            .Select(alike => MigrateProblems.Broken(alike.Key, [.. alike]))
            .ToList();
        if (broken.Count > MostShown)
            broken = [.. broken.Take(MostShown), MigrateProblems.MoreBroken(broken.Count - MostShown)];
        return broken.Count == 0 ? [] : [.. broken, MigrateProblems.WayOut()];
    }
}
