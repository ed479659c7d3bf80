using Catalogs.Text;
using Catalogs.Yarn;
using static Catalogs.Messages.Problem;

namespace Catalogs.Editing;

/// <summary>What a command says of the rules of <c>yarn constraints</c>.</summary>
internal static class ConstraintProblems
{
    private const string BrokenCode = "broken-constraint";
    private const string UncheckedCode = "unchecked-constraints";
    private const int MostShown = 10;

    /// <summary>Why a package stays.</summary>
    public static string Reason(List<Violation> broken) => Describe(broken.GroupBy(each => each.Text).First());

    public static string Suspected(List<Violation> broken) => $"with it or with others that stay, {Reason(broken)}";

    public static Diagnostic WayOn(List<string> packages) =>
        Warning(
            BrokenCode,
            null,
            $"The constraints hold back {Phrases.List(packages)}. They see \"catalog:\", not the entry's range. "
                + "Have the rule read the catalogs, as the plugin's docs/guides/constraints.md shows, or add --force."
        );

    /// <summary>Each rule once.</summary>
    public static IEnumerable<Diagnostic> Forced(List<Violation> broken)
    {
        var rules = broken.GroupBy(each => each.Text).ToList();
        foreach (var alike in rules.Take(MostShown))
            yield return Warning(BrokenCode, null, $"With these edits, {Describe(alike)}");
        if (rules.Count > MostShown)
            yield return Warning(
                "more-warnings",
                null,
                $"{rules.Count - MostShown} more fail. Run 'yarn constraints' to see all."
            );
    }

    public static Diagnostic CannotRun(string failure) =>
        Warning(
            UncheckedCode,
            null,
            $"The constraints could not be run: {failure}. Get 'yarn install' and 'yarn constraints' to run first."
        );

    public static Diagnostic NeedYarn(string file) =>
        Warning(
            UncheckedCode,
            null,
            $"Only Yarn can run the constraints of {file}, which these edits may break. "
                + "Run this command as 'yarn catalogs'."
        );

    private static string Describe(IGrouping<string, Violation> alike) =>
        alike.First().Workspace == ""
            ? $"the constraints would stop: {alike.Key}"
            : $"a constraint would fail in {Phrases.List(alike.Select(each => each.Workspace), most: 4)}: {alike.Key}";
}
