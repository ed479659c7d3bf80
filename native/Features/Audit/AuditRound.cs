using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>An entry, a literal or a resolution through which a package comes into the project.</summary>
internal sealed record Source(string Package, string Range, Location? Location);

/// <summary>One installed version, with its advisories from the worst down.</summary>
internal sealed record Vulnerability(string Package, VersionNumber Version, List<Advisory> Advisories)
{
    /// <summary>The nearest to the package first, and entries before literals.</summary>
    public required List<Source> Sources { get; init; }
    public required List<string> Workspaces { get; init; }
    public required List<Advice> Advice { get; init; }

    /// <summary>Whether a fix has done away with it.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Whether a fix has brought it in.</summary>
    public bool IsNew { get; init; }

    public string Id => $"{Package}@{Version}";
    public bool IsFixable => Advice.TrueForAll(advice => advice.Works);

    /// <summary>The lowest, where its users get different ones.</summary>
    public VersionNumber? FixedIn =>
        IsFixable ? Advice.Select(advice => advice.To).OfType<VersionNumber>().Min() : null;
}

/// <summary>What an audit is about, and how far its fixes may go.</summary>
/// <param name="Rank">Of the mildest severity that counts.</param>
internal sealed record AuditScope(Func<Node, bool> Includes, int Rank, Bump Level)
{
    /// <summary>The packages that are to stay, each with what happens if it moves.</summary>
    public Dictionary<string, string> LeftOut { get; } = [];
}

/// <summary>One audit of one state of the project: what is vulnerable, and what would fix it.</summary>
/// <param name="Milder">How many advisories are below the severity that counts.</param>
internal sealed record AuditRound(InstalledGraph Graph, List<Vulnerability> Found, int Milder, FixPlan FixPlan)
{
    public static Outcome<AuditRound> Of(LoadedProject project, InstalledGraph graph, AuditScope scope, IYarn yarn)
    {
        var audited = graph.FromRegistries.Where(scope.Includes).ToList();
        var known = KnownAdvisories.Ask(yarn, audited.Select(node => node.Id));
        if (known.IsRefused)
            return known.Refusal;
        var vulnerable = audited.Where(node => Counted(node).Any()).ToHashSet();
        var safe = SafeVersions.Ask(yarn, project.Store, vulnerable);
        if (safe.IsRefused)
            return safe.Refusal;

        var pins = new Pins(graph, safe.Value, vulnerable, scope);
        var goal = new SafeEntries(graph, vulnerable, safe.Value, pins, scope.LeftOut).ToGoal(
            project.Store,
            scope.Level
        );
        var plan = goal.Targets.Count == 0 ? new Plan([]) : Planner.Plan(Facts.Fetch(project, goal, yarn));
        var fix = new FixPlan(project.Store.Policy, vulnerable, safe.Value, pins, scope, plan);
        var adviser = new Adviser(fix, graph);
        var found = vulnerable.GroupBy(node => node.Id).Select(copies => Describe([.. copies]));
        var milder = audited.DistinctBy(node => node.Id).SelectMany(AdvisoriesOf).Count(each => each.Rank < scope.Rank);
        return new AuditRound(graph, [.. found], milder, fix);

        IEnumerable<Advisory> AdvisoriesOf(Node node) => known.Value.Of(node.Name, node.Version!);

        IEnumerable<Advisory> Counted(Node node) => AdvisoriesOf(node).Where(each => each.Rank >= scope.Rank);

        // One version can be in the lockfile twice, from two archives.
        Vulnerability Describe(List<Node> copies)
        {
            var ways = copies.SelectMany(InstalledGraph.WaysTo).ToList();
            var written = ways.Where(edge => edge.Entry is not null)
                .DistinctBy(edge => edge.Entry)
                .Concat(
                    ways.Where(edge =>
                        edge.Entry is null && (edge.Resolution is not null || edge.Owner.Workspace is not null)
                    )
                );
            return new Vulnerability(
                copies[0].Name,
                copies[0].Version!,
                [.. Counted(copies[0]).OrderByDescending(each => each.Rank)]
            )
            {
                Sources = [.. written.Select(SourceOf).Distinct()],
                Workspaces =
                [
                    .. ways.Select(edge => edge.Owner.Workspace?.Id)
                        .OfType<string>()
                        .Distinct()
                        .Order(StringComparer.Ordinal),
                ],
                Advice = [.. copies.SelectMany(adviser.For).Distinct()],
            };
        }

        Source SourceOf(Edge edge) =>
            new(
                edge.Name,
                Ranges.Plainest(
                    edge.Name,
                    Ranges.Unpatched(edge.Entry?.Range ?? edge.Resolution?.Range ?? edge.Declared)
                ),
                adviser.PlaceOf(edge)
            );
    }
}
