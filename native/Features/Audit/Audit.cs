using Catalogs.Editing;
using Catalogs.Features.Upgrade;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Safety;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <param name="Found">The worst first.</param>
/// <param name="Audited">How many versions were asked about.</param>
/// <param name="Milder">How many advisories are below the severity that counts.</param>
internal sealed record AuditResult(AuditOptions Options, List<Vulnerability> Found, int Audited, int Milder) : Result
{
    /// <summary>What <c>--fix</c> does to entries. Null without that flag, and if it has nothing to do.</summary>
    public UpdateResult? Update { get; init; }

    public List<LockMove> LockMoves { get; init; } = [];
}

/// <summary>
/// Finds the vulnerable versions in the lockfile, and with <c>--fix</c> does away with those that it can.
/// </summary>
internal static class Audit
{
    public static Outcome<AuditResult> Run(LoadedProject project, AuditOptions options, IYarn yarn, HarmsOf harmsOf)
    {
        var rank = Advisory.Severities.IndexOf(options.Severity?.ToLowerInvariant() ?? "info");

        if (Levels.Parse(options.Allow ?? "minor") is not { } level)
            return CommandProblems.Usage($"--allow is '{options.Allow}'. Use none, patch, minor or major.");

        var answer = yarn.Graph(new GraphQuestion());
        if ((answer.Unlocked ?? answer.Failure) is { } lacking)
            return AuditProblems.NotInstalled(lacking, isUnlocked: answer.Unlocked is not null);
        var graph = new InstalledGraph(answer, project);
        var includes = Choose(options.Packages, graph);
        if (includes.IsRefused)
            return includes.Refusal;

        var scope = new AuditScope(includes.Value, rank, level);
        Outcome<AuditRound> first;
        do first = AuditRound.Of(project, graph, scope, yarn);
        while (first.Value?.FixPlan is { ChangesAnything: true } fix && scope.LeftOut.Grow(harmsOf(fix.Whole)));
        if (first.IsRefused)
            return first.Refusal;
        var result = new AuditResult(
            options,
            first.Value.Found,
            graph.FromRegistries.Count(scope.Includes),
            first.Value.Milder
        );
        if (!options.Fix || !first.Value.FixPlan.ChangesAnything)
            return WorstFirst(result);

        var fixing = new Fixing(project, scope, yarn, harmsOf);
        var done = options.Check ? fixing.Plan(first.Value, result) : fixing.Make(first.Value, result);
        return done.IsRefused ? done : WorstFirst(done.Value);
    }

    private static AuditResult WorstFirst(AuditResult result) =>
        result with
        {
            Found =
            [
                .. result
                    .Found.OrderByDescending(each => each.Advisories[0].Rank)
                    .ThenBy(each => each.Package, StringComparer.Ordinal)
                    .ThenBy(each => each.Version),
            ],
        };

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
