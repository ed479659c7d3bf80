using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>Finds what is wrong with the versions that a plan newly installs.</summary>
internal sealed class NewPackages(Trial trial, Registries registries, KnownAdvisories advisories)
{
    private const int LongestTitle = 80;

    private readonly List<Node> added = trial.After.Nodes.FindAll(trial.IsNew);

    private IEnumerable<Node> FromRegistries => added.Where(node => node is { Version: not null, Failure: null });

    /// <summary>Asks about each, and about the versions of it that are installed now.</summary>
    public void LookUp(IYarn yarn)
    {
        var nodes = FromRegistries
            .SelectMany(node => trial.Before.ByName[node.Name].Append(node))
            .Where(node => node.Version is not null)
            .ToList();
        registries.LookUp(yarn, nodes.Select(node => new RegistryQuestion(node.Name, node.Version!.IsPrerelease)));
        registries.LookUpDetails(yarn, nodes.Select(node => node.Id));
        advisories.Ask(nodes.Select(node => node.Id));
    }

    public IEnumerable<Fault> Faults() =>
        added.Select(NotResolved).OfType<Fault>().Concat(FromRegistries.SelectMany(OfVersion)).Concat(LostPatches());

    private Fault? NotResolved(Node node)
    {
        if (node.Failure is { } failure)
            return new Fault(node, Fault.Unresolved, $"does not resolve: {failure}", version => version is null);
        return node.Source is { } source
            ? new Fault(node, "source", $"comes from {source}, where it cannot be checked", _ => false)
            : null;
    }

    private IEnumerable<Fault> OfVersion(Node node)
    {
        // The planner has judged what a workspace depends on.
        if (!node.IsDirect && trial.SkipFor(node) is { } skip)
            yield return new Fault(node, "skip", Describe(skip), _ => false);

        if (RisksOf(node, node.Version!) is [var first, ..] risks)
            yield return new Fault(node, first.Code, Risks.Describe(risks), each =>
                each is not null && RisksOf(node, each.Version).Count > 0
            );

        var known = trial
            .Before.ByName[node.Name]
            .SelectMany(each => advisories.Of(node.Name, each.Version))
            .Select(each => each.Key);
        var found = advisories
            .Of(node.Name, node.Version)
            .ExceptBy(known, each => each.Key)
            .OrderByDescending(each => each.Rank)
            .ToList();
        if (found.Count > 0)
            yield return new Fault(node, "advisory", Describe(found), each =>
                each is not null && found.Exists(one => one.Affected.Include(each.Version))
            );
    }

    private static string Describe(Skip skip) =>
        $"is skipped by \"{skip.Key}\"{(skip.Reason is [_, ..] ? $" ({skip.Reason})" : "")}";

    private static string Describe(List<Advisory> found)
    {
        var worst = found[0];
        var title = worst.Title.Length > LongestTitle ? $"{worst.Title[..LongestTitle]}…" : worst.Title;
        var more = found.Count > 1 ? $" and {found.Count - 1} more" : "";
        return $"has the {worst.Severity} advisory {(worst.Id is null ? "" : $"{worst.Id} ")}({title}){more}";
    }

    private List<Risk> RisksOf(Node node, VersionNumber version)
    {
        var old = trial.MovesTo(node).Select(move => move.Member.Locked).Max() ?? trial.Predecessor(node.Name, version);
        var risks = Risks.Of(registries, node.Name, old, version, LicencesBeside(node));

        // Another major beside one that stays is no successor of it, and may be years older.
        var succeeds =
            old is null
            || old.StepTo(version) < Bump.Major
            || node.IsDirect
            || !trial.After.ByName[node.Name].Any(each => each.Version == old);
        return [.. risks.Where(risk => succeeds || risk.Code != "provenance")];
    }

    /// <summary>
    /// A package that splits itself up, or gains a build for one more platform, brings no licence that is new to its
    /// users. So these are the licences that the packages above a new one had, and their other dependencies.
    /// </summary>
    private IEnumerable<string?> LicencesBeside(Node node) =>
        InstalledGraph
            .WaysTo(node)
            .Select(edge => edge.Owner)
            .Where(trial.IsNew)
            .Concat(node.Dependents.SelectMany(edge => edge.Owner.Dependencies, (_, edge) => edge.Target))
            .Where(each => each.Version is not null)
            .Select(each => registries.DetailsOf(each.Name, trial.Predecessor(each.Name, each.Version!)))
            .OfType<Details>()
            .Select(details => details.Licence);

    /// <summary>The resolution that applies a patch names the range that it was made for.</summary>
    private IEnumerable<Fault> LostPatches()
    {
        var lost = Patched(trial.Before)
            .Except(Patched(trial.After))
            .Select(id => PackageName.Split(id).Package)
            .ToHashSet();
        var old = trial.Before.Edges.Where(LacksPatch).Select(KeyOf).ToHashSet();
        return trial
            .After.Edges.Where(edge => LacksPatch(edge) && trial.IsNew(edge.Owner) && !old.Contains(KeyOf(edge)))
            .Select(edge => new Fault(edge.Owner, "patch", $"would get {edge.Name} without your patch", _ => false));

        bool LacksPatch(Edge edge) => !edge.IsPatched && lost.Contains(edge.Target.Name);

        static IEnumerable<string> Patched(InstalledGraph graph) =>
            graph.Edges.Where(edge => edge.IsPatched).Select(edge => edge.Target.Id);

        static string KeyOf(Edge edge) => $"{edge.Owner.Name} {edge.Name}";
    }
}
