using Catalogs.Editing;
using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Trials;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <param name="Found">The worst first.</param>
/// <param name="Audited">How many versions were asked about.</param>
/// <param name="Milder">How many advisories are below the severity that counts.</param>
internal sealed record AuditResult(AuditOptions Options, List<Vulnerability> Found, int Audited, int Milder) : Result
{
    /// <summary>What <c>--fix</c> does. Null without that flag, and if it has nothing to do.</summary>
    public UpdateResult? Update { get; init; }

    /// <summary>Null if no step was run.</summary>
    public Verification? Verification { get; init; }

    /// <summary>Whether the fixes are made, and not only foretold.</summary>
    public bool IsMade => Update is not null && !Options.Check;

    /// <summary>The vulnerable versions that the lockfile has when the command ends.</summary>
    public List<Vulnerability> Remaining => Found.FindAll(each => IsMade ? !each.Goes : !each.IsNew);
}

/// <summary>Finds the vulnerable versions in the lockfile, and says what some fixes make of each.</summary>
internal sealed class Audit
{
    private readonly LoadedProject project;
    private readonly AuditOptions options;
    private readonly InstalledGraph graph;
    private readonly Func<Node, bool> includes;
    private readonly int rank;
    private readonly List<WayOut> ways;

    private Audit(
        LoadedProject project,
        AuditOptions options,
        InstalledGraph graph,
        Func<Node, bool> includes,
        IYarn yarn
    )
    {
        (this.project, this.options, this.graph, this.includes) = (project, options, graph, includes);
        rank = Advisory.Severities.IndexOf(options.Severity?.ToLowerInvariant() ?? "info");
        Safe = new SafeVersions(yarn, new KnownAdvisories(yarn, isAudit: true));
        Safe.Advisories.Ask(graph.FromRegistries.Where(includes).Select(node => node.Id));
        ways = WayOut.Find(VulnerableIn(graph), graph, Safe);
        Goal = new FixGoal(ways, graph, Safe);
    }

    public SafeVersions Safe { get; }

    public FixGoal Goal { get; }

    public bool IsClean => ways.Count == 0;

    public static Outcome<Audit> Of(LoadedProject project, AuditOptions options, IYarn yarn)
    {
        var answer = yarn.Graph(new GraphQuestion());
        if ((answer.Unlocked ?? answer.Failure) is { } lacking)
            return AuditProblems.NotInstalled(lacking, isUnlocked: answer.Unlocked is not null);
        var graph = new InstalledGraph(answer, project);
        var includes = Choose(options.Packages, graph);
        return includes.IsRefused ? includes.Refusal : new Audit(project, options, graph, includes.Value, yarn);
    }

    /// <param name="update">The fixes. Null if there was nothing to plan.</param>
    public Outcome<AuditResult> After(UpdateResult? update, Verification? verification = null)
    {
        var after = update?.Trial?.After ?? graph;
        var left = after == graph ? ways : WayOut.Find(VulnerableIn(after), after, Safe);
        if (Safe.Advisories.Failure is { } failure)
            return AuditProblems.EndpointFailed(failure);

        var moves = new Moves(update?.Plan ?? new Plan([]), project.Store);
        var causes = left.ToLookup(
            way => way.Vulnerable.Id,
            way => new Adviser(way, after, Safe, moves, project, options).Causes()
        );
        var outcome = new Outcomes(after, moves, Safe);
        var arriving = left.Select(way => way.Vulnerable).Where(node => graph.Find(node) is null).ToList();

        // One version can be in the lockfile twice, from two archives.
        var found = ways.Select(way => way.Vulnerable)
            .Concat(options.Fix ? arriving : [])
            .GroupBy(node => node.Id)
            .Select(copies => Describe([.. copies]))
            .OrderByDescending(each => each.Advisories[0].Rank)
            .ThenBy(each => each.Package, StringComparer.Ordinal)
            .ThenBy(each => each.Version);
        var end = options is { Fix: true, Check: false } ? after : graph;
        var milder = end
            .FromRegistries.Where(includes)
            .DistinctBy(node => node.Id)
            .SelectMany(AdvisoriesOf)
            .Count(each => each.Rank < rank);
        var result = new AuditResult(options, [.. found], graph.FromRegistries.Count(includes), milder)
        {
            Verification = verification,
        };
        return options.Fix && update is { Trial: not null }
            ? result with
            {
                Update = update,
                Edits = update.Edits,
                Staging = update.Staging,
                Locks = update.Locks,
                Consent = update.Consent,
                AtInstall = update.AtInstall,
            }
            : result;

        Vulnerability Describe(List<Node> copies)
        {
            var (node, isNew) = (copies[0], arriving.Contains(copies[0]));
            List<Advisory> advisories = [.. Counted(node).OrderByDescending(each => each.Rank)];
            var successors = options.Fix
                ? []
                : arriving.Where(each =>
                    each.Name == node.Name && Safe.ShareAdvisory(node.Name, node.Version!, each.Version!)
                );
            var stays = successors
                .Select(each => each.Id)
                .Prepend(node.Id)
                .SelectMany(id => causes[id])
                .SelectMany(each => each);
            var leading = copies.SelectMany(InstalledGraph.WaysTo).Where(edge => edge.IsOwn).ToList();
            return new Vulnerability(node.Name, node.Version!, advisories)
            {
                Sources =
                [
                    .. leading
                        .OrderBy(edge => edge.Entry is null ? 1 : 0)
                        .Select(edge => SourceOf(edge, isNew ? after : graph))
                        .Distinct(),
                ],
                Workspaces =
                [
                    .. leading
                        .Select(edge => edge.Owner.Workspace?.Id)
                        .OfType<string>()
                        .Distinct()
                        .Order(StringComparer.Ordinal),
                ],
                Advice =
                [
                    .. (isNew ? [] : copies.SelectMany(outcome.Of)).Union(stays.Select(why => new Advice(false, why))),
                ],
                Goes = after.Find(node) is null,
                Cleared = advisories.FindAll(each =>
                    !after.ByName[node.Name].SelectMany(AdvisoriesOf).Any(other => other.Key == each.Key)
                ),
                IsNew = isNew,
            };
        }
    }

    private static Source SourceOf(Edge edge, InstalledGraph graph) =>
        new(
            edge.Name,
            Ranges.Plainest(edge.Name, Ranges.Unpatched(edge.Entry?.Range ?? edge.Resolution?.Range ?? edge.Declared)),
            Adviser.PlaceOf(edge, graph)
        );

    private IEnumerable<Advisory> AdvisoriesOf(Node node) => Safe.Advisories.Of(node.Name, node.Version);

    private IEnumerable<Advisory> Counted(Node node) => AdvisoriesOf(node).Where(each => each.Rank >= rank);

    private List<Node> VulnerableIn(InstalledGraph state) =>
        [.. state.FromRegistries.Where(node => includes(node) && Counted(node).Any())];

    /// <summary>
    /// A package goes by its own name and by its aliases. What a fix brings in is audited too, unless it is left out.
    /// </summary>
    private static Outcome<Func<Node, bool>> Choose(string[] patterns, InstalledGraph graph)
    {
        var known = Arguments.Packages(
            [.. patterns.Select(each => each.TrimStart('!'))],
            patterns.Length == 0 ? [] : graph.FromRegistries.SelectMany(NamesOf),
            "a registry's package in yarn.lock"
        );
        if (known.IsRefused)
            return known.Refusal;
        List<PackagePattern> included =
        [
            .. patterns.Where(each => !each.StartsWith('!')).Select(each => new PackagePattern(each)),
        ];
        List<PackagePattern> excluded =
        [
            .. patterns.Where(each => each.StartsWith('!')).Select(each => new PackagePattern(each.TrimStart('!'))),
        ];
        var installed = graph.FromRegistries.Select(node => node.Id).ToHashSet();
        Func<Node, bool> includes = node =>
            (included.Count == 0 || Matches(included, node) || !installed.Contains(node.Id))
            && !Matches(excluded, node);
        return includes;

        static IEnumerable<string> NamesOf(Node node) => node.Dependents.Select(edge => edge.Name).Prepend(node.Name);

        static bool Matches(List<PackagePattern> patterns, Node node) =>
            patterns.Exists(pattern => NamesOf(node).Any(pattern.Matches));
    }
}
