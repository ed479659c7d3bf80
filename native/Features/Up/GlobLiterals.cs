using Catalogs.Editing;
using Catalogs.Features.Upgrade;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Up;

/// <summary>A literal that a glob takes less far than Yarn would, or leaves.</summary>
/// <param name="Wanted">What Yarn has written in its memory.</param>
/// <param name="Range">What is written in place of that.</param>
/// <param name="Lock">Set if the literal moves, to a version that Yarn would not take by itself.</param>
internal sealed record HeldLiteral(Rewrite Wanted, string Range, string Reason, LockedVersion? Lock = null)
{
    public Rewrite Written => Wanted with { Range = Range };

    /// <summary>An update, with these put right in Yarn's memory.</summary>
    public static Outcome<UpdateResult> Holding(Outcome<UpdateResult> planned, List<HeldLiteral> held)
    {
        if (planned.Value is not { Staging: { } staging } result)
            return planned;
        var skipped = held.GroupBy(
            each => (each.Wanted.Dependency.Key, each.Reason),
            each => new Declared(each.Wanted.Workspace, each.Wanted.Dependency with { Range = each.Range })
        );
        return result with
        {
            Staging = staging with { Dependencies = [.. held.Select(each => StagedDependency.Of(each.Written))] },
            Locks =
            [
                .. result
                    .Locks.Concat(held.Select(each => each.Lock).OfType<LockedVersion>())
                    .DistinctBy(each => LockedVersions.KeyOf(each.Package, each.Range)),
            ],
            HeldLiterals = [.. skipped.SelectMany(alike => Skipped.Of(alike, alike.Key.Reason))],
        };
    }
}

/// <summary>
/// Holds the literals that Yarn's <c>up</c> has changed for a glob to the policy, as the planner holds entries.
/// </summary>
/// <param name="changed">Those of the packages that the user did not name.</param>
/// <param name="modifier">Of <c>-C</c>, <c>-T</c> or <c>-E</c>.</param>
internal sealed class GlobLiterals(
    Policy policy,
    List<Rewrite> changed,
    LockedVersions locked,
    Registries registries,
    string? modifier
)
{
    /// <summary>The packages that have a rule, and so have to be looked up.</summary>
    public static List<RegistryQuestion> Questions(Policy policy, List<Rewrite> changed) =>
        [
            .. changed
                .Where(each => policy.RuleFor(null, each.Dependency.Key) is { Allow: not Bump.Major })
                .Select(each => ParsedRange.Of(each.Dependency.Key, each.Range))
                .OfType<ParsedRange>()
                .Select(range => new RegistryQuestion(range.Name, WithPrereleases: true))
                .Distinct(),
        ];

    /// <param name="leftOut">The packages whose literals are to stay whatever the policy, each with the reason.</param>
    public List<HeldLiteral> Held(IReadOnlyDictionary<string, string> leftOut) =>
        [
            .. changed
                .Select(each =>
                    leftOut.TryGetValue(each.Dependency.Key, out var cause)
                        ? new HeldLiteral(each, each.Dependency.Range, cause)
                        : ByPolicy(each)
                )
                .OfType<HeldLiteral>(),
        ];

    private HeldLiteral? ByPolicy(Rewrite wanted)
    {
        var (package, written) = (wanted.Dependency.Key, wanted.Dependency.Range);
        if (policy.RuleFor(null, package) is not { Allow: not Bump.Major } rule)
            return null;
        var staying = new HeldLiteral(wanted, written, $"it is held back {Hold.Rule(rule).Cause}");
        var (old, asked) = (ParsedRange.Of(package, written), ParsedRange.Of(package, wanted.Range));
        if (rule.Allow == Bump.None || old is null || asked is null || registries[asked.Name] is not { } published)
            return staying;
        var current = VersionNumber.Highest(old.HighestFloor, locked.Of(package, written));
        if (current is null || (locked.Of(package, wanted.Range) ?? published.Best(asked)) is not { } yarns)
            return staying;
        if (current.StepTo(yarns) <= rule.Allow)
            return null;

        var version = published.From(current, rule.Allow).FirstOrDefault(each => each > current && each <= yarns);
        var range =
            version is null ? null
            : modifier is null ? old.For(version)
            : old.With(modifier + version);
        return range is null
            ? staying
            : staying with
            {
                Range = range.Text,
                Lock = new LockedVersion(package, range.Text, version!.Text, range.Prefix + version),
            };
    }
}
