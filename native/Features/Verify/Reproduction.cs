using Catalogs.Planning;
using Catalogs.Text;

namespace Catalogs.Features.Verify;

/// <summary>The line that takes a culprit's failing versions, and runs what failed.</summary>
internal static class Reproduction
{
    private const string Up = "yarn up ";

    public static string Of(List<Verdict> moves, IEnumerable<Job> jobs, Facts facts)
    {
        // Naming one package of a family takes the others along.
        var named = moves
            .Where(move => move.Landing.Version is not null)
            .DistinctBy(move =>
                facts.Siblings.With(move.Member.Lockstep).MinBy(each => each.Entries[0].Package, StringComparer.Ordinal)
            );
        var byIsPlain = named
            .Select(CommandFor)
            .Distinct()
            .ToLookup(each => each.StartsWith(Up, StringComparison.Ordinal) && !each.Contains(" --"));
        string[] together = byIsPlain.Contains(true)
            ? [Up + string.Join(' ', byIsPlain[true].Select(each => each[Up.Length..]))]
            : [];
        return string.Join(" && ", [.. together, .. byIsPlain[false], .. jobs.Select(job => job.Command)]);
    }

    private static string CommandFor(Verdict move) =>
        Shell.Bare(
            move.Member.CommandFor(move.Landing.Version!)
                ?? Shell.Command($"yarn up {move.Entry.Package}@{move.Landing.Version!}")
        );
}
