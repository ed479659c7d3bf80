using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Prune;

/// <summary>Why <c>prune</c> keeps an entry that was named.</summary>
internal static class PruneProblems
{
    public static Diagnostic LeftByPrune(Entry entry) =>
        LeftAlone(
            entry.Location,
            entry.Package,
            $"{entry.Package} stays: it is imported from {entry.Source}. Leave it out with 'only' in 'imports'."
        );

    public static Diagnostic StillUsed(string package) =>
        LeftAlone(
            null,
            package,
            $"{package} is in use, so it stays. {Shell.Command($"yarn catalogs why {package}")} shows where."
        );
}
