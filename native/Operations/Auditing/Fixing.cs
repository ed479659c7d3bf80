using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Host;
using Catalogs.Operations.Updates;
using Catalogs.Operations.Updates.Planning;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Auditing;

/// <summary>
/// Takes a treatment to an install. A new version can bring in vulnerable packages of its own, so Yarn resolves each
/// treatment in memory and the outcome is audited, until nothing more can be done. Only then is anything written.
/// </summary>
internal sealed class Fixing(LoadedProject project, AuditScope scope, IHost host)
{
    private const int MostRounds = 10;

    /// <summary>The latest first, since it has the last word.</summary>
    private readonly List<Treatment> treatments = [];

    /// <summary>For <c>--check</c>: the first round alone.</summary>
    public Outcome<AuditResult> Plan(Examination first, AuditResult result)
    {
        treatments.Add(first.Treatment);
        var update = Update.Of(project.Store, Joined());
        return update.IsRefused
            ? update.Refusal
            : result with
            {
                Update = update.Value,
                LockMoves = [.. first.Treatment.LockMoves],
                Edits = update.Value.Edits,
            };
    }

    public Outcome<AuditResult> Make(Examination first, AuditResult result)
    {
        var last = first;
        while (last.Treatment.ChangesAnything && treatments.Count < MostRounds)
        {
            treatments.Insert(0, last.Treatment);
            var next = Try(Joined());
            if (next.IsRefused)
                return next.Refusal;
            last = next.Value;
        }
        if (DroppedPatch(first.Graph, last.Graph) is { } dropped)
            return AuditProblems.WouldDropPatch(dropped.Name, dropped.Owner.Label);

        var planned = Update.Of(project.Store, Joined());
        var installed = planned.IsRefused
            ? planned
            : Update.Install(project.Store, planned.Value, host.Manifests(), [], host);
        if (installed.IsRefused)
            return installed.Refusal;

        var remaining = last.Found.Select(each => each.Id).ToHashSet();
        var ended = first.Found.Where(each => !remaining.Contains(each.Id)).Select(Ended);
        var lines = last.Graph.Edges.Select(edge => edge.Line).ToHashSet();
        return result with
        {
            Found = [.. ended, .. last.Found],
            Milder = last.Milder,
            Update = installed.Value,
            LockMoves =
            [
                .. treatments
                    .SelectMany(each => each.LockMoves)
                    .DistinctBy(move => move.Line)
                    .Where(move => lines.Contains(move.Line)),
            ],
            Edits = installed.Value.Edits,
            Staging = installed.Value.Staging,
        };
    }

    /// <summary>What could not be mended by itself may have gone with a package that asked for it.</summary>
    private static Vulnerability Ended(Vulnerability found) =>
        found with
        {
            IsFixed = true,
            Cures =
            [
                .. found.Cures.Select(cure => cure.Works ? cure : new Cure(true, AuditWords.WentAlong)).Distinct(),
            ],
        };

    /// <summary>A new dependency on a package whose patch nothing applies any more.</summary>
    private static Edge? DroppedPatch(InstalledGraph before, InstalledGraph after)
    {
        var lost = Patched(before).Except(Patched(after)).Select(id => PackageName.Split(id).Package).ToHashSet();
        var old = before
            .Edges.Where(edge => !edge.IsPatched && lost.Contains(edge.Target.Name))
            .Select(KeyOf)
            .ToHashSet();
        return after.Edges.Find(edge =>
            !edge.IsPatched && lost.Contains(edge.Target.Name) && !old.Contains(KeyOf(edge))
        );

        static IEnumerable<string> Patched(InstalledGraph graph) =>
            graph.Edges.Where(edge => edge.IsPatched).Select(edge => edge.Target.Id);

        static string KeyOf(Edge edge) => $"{edge.Owner.Name} {edge.Name}";
    }

    private Outcome<Examination> Try(Plan plan)
    {
        var edits = ProjectEdits.Giving(project.Store, project.Store.Catalogs.With(plan.Lines), []);
        if (edits.IsRefused)
            return edits.Refusal;
        var answer = host.Graph(new GraphQuestion(edits.Value.Staging, plan.Locks));
        if ((answer.Failure ?? answer.Unlocked) is { } failure)
            return AuditProblems.DoesNotResolve(failure);
        var after = edits.Value.AppliedTo(project);
        return Examination.Of(after, new InstalledGraph(answer, after), scope, host);
    }

    /// <summary>All the treatments so far, as one plan for the project as it is on disk.</summary>
    private Plan Joined()
    {
        var plans = treatments.ConvertAll(each => each.Plan);
        var moves = Enumerable.Reverse(plans).SelectMany(plan => plan.Verdicts).Where(verdict => verdict.Moves);
        var locks = treatments.SelectMany(each => each.Plan.Locks.Concat(each.LockMoves.Select(move => move.Lock)));
        return new Plan([.. moves.Select(verdict => verdict with { Hold = null })])
        {
            Lines = [.. plans.SelectMany(plan => plan.Lines).DistinctBy(line => $"{line.Group} {line.Package}")],
            Overrides =
            [
                .. plans.SelectMany(plan => plan.Overrides).DistinctBy(line => $"{line.Group} {line.Package}"),
            ],
            Locks = [.. locks.DistinctBy(each => LockedRanges.KeyOf(each.Package, each.Range))],
            Warnings = [.. plans.SelectMany(plan => plan.Warnings)],
        };
    }
}
