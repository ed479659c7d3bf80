using Catalogs.Features.Updating;
using Catalogs.Model.Versions;
using Catalogs.Planning;

namespace Catalogs.Features.PullRequests;

/// <summary>
/// A package or a family that goes from one version to another, in however many groups and manifests.
/// </summary>
internal sealed record Row(List<Verdict> Moves)
{
    public List<string> Packages => [.. Moves.MainFirst().Select(move => move.Entry.Package).Distinct()];

    public string From => FromOf(Moves[0]);
    public string To => ToOf(Moves[0]);

    /// <summary>None where the range alone catches up with the installed version.</summary>
    public Bump Level => Moves.Max(move => move.Step);

    /// <summary>The largest steps first.</summary>
    public static List<Row> Of(UpdateResult update, Facts facts)
    {
        var moves = UpdateView.OwnMoves(update);
        var byLockstep = moves.ToLookup(move => move.Member.Lockstep);
        var families = moves.Select(move =>
            facts
                .Siblings.With(move.Member.Lockstep)
                .SelectMany(each => byLockstep[each])
                .Select(each => each.Entry.Package)
        );
        var parts = Partition.Of([.. moves.Select(move => move.Entry.Package).Distinct()], families);
        var byPackage = moves.ToLookup(move => move.Entry.Package);
        return
        [
            .. parts
                .SelectMany(packages =>
                    packages.SelectMany(each => byPackage[each]).GroupBy(move => $"{FromOf(move)} {ToOf(move)}")
                )
                .Select(alike => new Row([.. alike]))
                .OrderByDescending(row => row.Level)
                .ThenBy(row => row.Packages[0], StringComparer.Ordinal),
        ];
    }

    private static string FromOf(Verdict move) => move.Step == Bump.None ? move.Entry.Range : move.Member.Current!.Text;

    private static string ToOf(Verdict move) =>
        move.Step == Bump.None ? move.Landing.Range : move.Landing.Version!.Text;
}
