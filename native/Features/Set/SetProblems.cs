using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Set;

/// <summary>Why <c>set</c> refuses, and what it warns of.</summary>
internal static class SetProblems
{
    public static Diagnostic NeedsRange(string package) =>
        CommandProblems.Usage($"An entry needs a range. Write it as in {package}@^1.0.0.");

    public static Diagnostic TwoRanges(string package) =>
        CommandProblems.Usage($"{package} is named with two ranges. Keep one of them.");

    public static Diagnostic RangeLoses(Change change, string what) =>
        About(
            change.Package,
            Warning(
                "replaced-range",
                null,
                $"{change.Package} is {change.From} in '{change.Group}', and {change.To} has no {what}. "
                    + $"To keep the {what}, set the whole range."
            )
        );

    public static Diagnostic SecondEntry(Change added, List<Entry> others) =>
        About(
            added.Package,
            Warning(
                "second-entry",
                null,
                $"{added.Package} gets an entry in '{added.Group}', although it has one in "
                    + $"{Phrases.List(others.Select(entry => $"'{entry.Group}' ({entry.Range})"), MostNames)}. "
                    + $"To change that one, add {Shell.Flags($"--catalog={others[0].Group}")}."
            )
        );
}
