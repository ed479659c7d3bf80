using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>The packages that the gate objects to in a plan, each with the cause.</summary>
internal delegate IEnumerable<(string Package, string Cause)> HarmsOf(Plan plan);

/// <summary>The project as a plan would leave it, or why it cannot be left so.</summary>
internal sealed record Trial(LoadedProject Project, InstalledGraph Graph, string? Failure = null);

/// <summary>Has Yarn resolve plans in memory, each from the project as it is on disk.</summary>
internal sealed class Trials(LoadedProject project, InstalledGraph installed, IYarn yarn, HarmsOf harmsOf)
{
    public Trial Of(Plan plan)
    {
        var edits = ProjectEdits.Giving(project.Store, project.Store.Catalogs.With(plan.Lines), []);
        if (edits.IsRefused)
            return Failing(edits.Refusal.Problems[0].Message);
        if (harmsOf(plan).Select(each => each.Cause).FirstOrDefault() is { } harm)
            return Failing(harm);
        var answer = yarn.Graph(new GraphQuestion(edits.Value.Staging, plan.Locks));
        if ((answer.Failure ?? answer.Unlocked) is { } failure)
            return Failing(AuditWords.Unresolved(failure));

        var after = edits.Value.AppliedTo(project);
        var graph = new InstalledGraph(answer, after);
        return Unpatched(graph) is { } edge
            ? Failing(AuditWords.DropsPatch(edge.Owner.Label, edge.Name))
            : new Trial(after, graph);

        Trial Failing(string why) => new(project, installed, why.TrimEnd('.'));
    }

    /// <summary>
    /// Of the packages that a failing plan moves, the first with which it fails. Null if it fails with none of them.
    /// </summary>
    public string? Culprit(Plan plan, List<string> packages, out string? failure)
    {
        var (passing, failing) = (-1, packages.Count + 1);
        failure = null;
        while (failing - passing > 1)
        {
            var middle = (passing + failing) / 2;
            var included = packages.Take(middle).ToHashSet();
            var part = new IndependentSet([])
            {
                Lines = plan.Lines.FindAll(line => included.Contains(line.Package)),
                Locks = plan.Locks.FindAll(each => included.Contains(each.Package)),
            };
            if (Of(new Plan([part])).Failure is { } why)
                (failing, failure) = (middle, why);
            else
                passing = middle;
        }
        return failing > 0 && failing <= packages.Count ? packages[failing - 1] : null;
    }

    /// <summary>A new dependency on a package whose patch nothing applies any more.</summary>
    private Edge? Unpatched(InstalledGraph after)
    {
        var lost = Patched(installed).Except(Patched(after)).Select(id => PackageName.Split(id).Package).ToHashSet();
        var old = installed.Edges.Where(LacksPatch).Select(KeyOf).ToHashSet();
        return after.Edges.Find(edge => LacksPatch(edge) && !old.Contains(KeyOf(edge)));

        bool LacksPatch(Edge edge) => !edge.IsPatched && lost.Contains(edge.Target.Name);

        static IEnumerable<string> Patched(InstalledGraph graph) =>
            graph.Edges.Where(edge => edge.IsPatched).Select(edge => edge.Target.Id);

        static string KeyOf(Edge edge) => $"{edge.Owner.Name} {edge.Name}";
    }
}
