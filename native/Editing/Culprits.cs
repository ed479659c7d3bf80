using System.Text.RegularExpressions;
using Catalogs.Yarn;

namespace Catalogs.Editing;

/// <summary>
/// Finds the packages whose edits break a constraint. Each run starts a Yarn, so it first tries those that the
/// violations name, and halves the rest only where that does not help.
/// </summary>
/// <param name="brokenWithout">The new violations if these packages are left as they are.</param>
internal sealed partial class Culprits(List<string> packages, Func<IEnumerable<string>, List<Violation>> brokenWithout)
{
    /// <summary>
    /// Enough to find one among thousands. A rule that fails for every package would take two for each.
    /// </summary>
    private const int MostRuns = 32;

    private readonly Dictionary<string, string> found = [];
    private readonly Dictionary<string, List<Violation>> runs = [];

    /// <summary>Each with the reason. Without them, nothing is broken.</summary>
    /// <param name="broken">What the edits of all the packages break.</param>
    public Dictionary<string, string> Find(List<Violation> broken)
    {
        runs[""] = broken;
        for (; broken.Count > 0; broken = Without([]))
        {
            var moving = packages.FindAll(package => !found.ContainsKey(package));
            if (moving.Count == 0)
                break;
            if (runs.Count > MostRuns || !FindNamed(broken, [.. moving]))
                Halve(broken, moving, []);
        }
        return found;
    }

    [GeneratedRegex("""^[^;]*?(?:ependencies|resolutions)\["([^"]+)"\]""")]
    private static partial Regex Field();

    [GeneratedRegex(@"@?[\w~-]+(?:[./][\w~-]+)*")]
    private static partial Regex Word();

    /// <summary>
    /// The package of the field in one of Yarn's own messages, else the only one that a rule's mentions.
    /// </summary>
    private static string? NamedIn(Violation violation, HashSet<string> moving)
    {
        if (Field().Match(violation.Text).Groups[1].Value is var key && moving.Contains(key))
            return key;
        var named = Word().Matches(violation.Text).Select(word => word.Value).Where(moving.Contains).Distinct();
        return named.ToList() is [var only] ? only : null;
    }

    private bool FindNamed(List<Violation> broken, HashSet<string> moving)
    {
        var suspects = broken.GroupBy(each => NamedIn(each, moving)).Where(named => named.Key is not null).ToList();
        var remaining = Without(suspects.Select(named => named.Key!)).ToHashSet();
        var guilty = suspects.FindAll(named => !named.All(remaining.Contains));
        foreach (var named in guilty)
            found[named.Key!] = ConstraintProblems.Reason([.. named.Except(remaining)]);
        return guilty.Count > 0;
    }

    /// <summary>
    /// Tries some packages on top of those that have passed. Only the known violations count, since parting two
    /// packages that a rule compares makes new ones.
    /// </summary>
    /// <param name="later">Those whose turn has not come.</param>
    private void Halve(List<Violation> broken, List<string> tried, List<string> later)
    {
        if (runs.Count > MostRuns)
        {
            foreach (var package in tried)
                found[package] = ConstraintProblems.Suspected(broken);
            return;
        }

        // What a rule says can change with the packages, so a run that stops is known by that alone.
        var remaining = Without(later).FindAll(each => broken.Contains(each) || each.Workspace == "");
        if (remaining.Count == 0)
            return;
        if (tried is [var only])
        {
            found[only] = ConstraintProblems.Reason(remaining);
            return;
        }

        var half = tried.Count / 2;
        Halve(broken, tried[..half], [.. tried[half..], .. later]);
        Halve(broken, tried[half..], later);
    }

    /// <summary>What is broken without these packages and those that were found.</summary>
    private List<Violation> Without(IEnumerable<string> others)
    {
        var left = found.Keys.Union(others).Order(StringComparer.Ordinal).ToList();
        var key = string.Join('\n', left);
        return runs.GetValueOrDefault(key) ?? (runs[key] = brokenWithout(left));
    }
}
