using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Safety;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Upgrade;

/// <summary>
/// The step from a goal to edits, which <c>upgrade</c>, <c>outdated</c>, <c>up</c> and the screen share.
/// </summary>
internal static class UpdateSteps
{
    /// <summary>
    /// Plans, and plans again without whatever the gate objects to. What the user chose is never left out.
    /// </summary>
    /// <param name="editsOf">Turns a plan into edits.</param>
    public static (Plan Plan, Outcome<UpdateResult> Edits) Plan(
        Session session,
        Facts facts,
        Func<Plan, Outcome<UpdateResult>> editsOf
    )
    {
        Dictionary<string, Hold> held = [];
        while (true)
        {
            var plan = Planner.Plan(facts with { Goal = facts.Goal with { Held = held } });
            var edits = editsOf(plan);
            var gate = edits.IsRefused ? null : session.Judge(edits.Value);
            var moves = plan
                .Verdicts.Where(each => each.Moves && !each.Member.Lockstep.IsChosen)
                .ToLookup(each => each.Entry.Package);
            var causes = (gate?.Harms ?? [])
                .SelectMany(
                    harm => harm.Victims.SelectMany(victim => Causing(victim, moves)),
                    (harm, move) => (move, harm.Cause)
                )
                .Concat(
                    (gate?.Errors.Causes ?? []).SelectMany(
                        each => moves[each.Package],
                        (each, move) => (move, each.Cause)
                    )
                );
            if (
                !held.Grow(
                    causes.Select(each =>
                        (Entry.KeyOf(each.move.Group, each.move.Entry.Package), Hold.Harmful(each.Cause))
                    )
                )
            )
                return (plan, edits);
        }

        IEnumerable<Verdict> Causing(Dependent victim, ILookup<string, Verdict> moves) =>
            moves[victim.Package]
                .Where(move =>
                    LockedVersions.KeyOf(victim.Package, facts.Store.Filled(move.Landing.Range)) == victim.Line
                );
    }
}
