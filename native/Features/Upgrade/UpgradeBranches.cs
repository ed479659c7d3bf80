using Catalogs.Branching;
using Catalogs.Features.Branches;
using Catalogs.Features.PullRequests;
using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;

namespace Catalogs.Features.Upgrade;

/// <summary>Divides an upgrade into one branch for the patches and minors, and one for each set with a major.</summary>
internal static class UpgradeBranches
{
    private const string Minor = $"{OwnBranches.Prefix}minor";
    private const string Major = $"{OwnBranches.Prefix}major-";

    /// <param name="whole">The upgrade as it would be made in place.</param>
    /// <param name="stepsFor">Gives the steps for other facts.</param>
    public static List<Proposal> For(UpdateResult whole, UpdateSteps steps, Func<Facts, UpdateSteps> stepsFor)
    {
        var (facts, suspects) = (steps.Facts, new Suspects(whole.Plan, steps.Facts, []));
        var levels = suspects.Levels;
        var majors = Enumerable.Range(0, levels.Count).Where(set => levels[set] == Bump.Major).ToList();
        var small = facts.For(
            facts.Goal with
            {
                Level = Levels.Lower(facts.Goal.Level, Bump.Minor),
                IsLevelDefault = false,
            }
        );
        var ofMinors = majors.Count == 0 && facts.Goal.Level != Bump.Major ? steps : stepsFor(small);
        List<Proposal> proposals =
        [
            new(Minor, ofMinors, [], (update, verification) =>
                new PullRequest(update, ofMinors.Facts, verification).Describe()
            ),
        ];
        foreach (var set in majors)
        {
            var packages = suspects.PackagesOf(set);
            var name =
                Major + Slug(suspects.MovesOf(set).MainFirst().First(move => move.Step == Bump.Major).Entry.Package);
            while (proposals.Exists(each => each.Name == name))
                name += "-";
            var alone = suspects.BarsFor([.. suspects.Levels.Select((level, each) => each == set ? level : Bump.None)]);
            proposals.Add(new Proposal(name, steps, alone, Describe) { IsWhole = true });

            Description Describe(UpdateResult update, Verification? verification) =>
                new PullRequest(
                    suspects.WithOwnHolds(update, package => !packages.Contains(package)),
                    facts,
                    verification
                ).Describe();
        }
        return proposals;
    }

    /// <summary>A run that is narrowed down does not know whether the other branches are needed.</summary>
    public static bool IsInScope(string name, Goal goal, UpgradeOptions options) =>
        options.Catalog is null
        && Array.TrueForAll(options.Packages, each => each.StartsWith('!'))
        && (
            name == Minor
                ? goal.Level >= Bump.Minor
                : goal.Level == Bump.Major && name.StartsWith(Major, StringComparison.Ordinal)
        );

    /// <summary>git refuses a name with two dots in a row, or with one or ".lock" at its end.</summary>
    private static string Slug(string package)
    {
        var slug = string.Concat(
            package.TrimStart('@').Select(each => char.IsAsciiLetterOrDigit(each) || each is '.' or '_' ? each : '-')
        );
        return slug.Contains("..") || slug.EndsWith('.') || slug.EndsWith(".lock", StringComparison.Ordinal)
            ? slug.Replace('.', '-')
            : slug;
    }
}
