using Catalogs.Features.Updating;
using Catalogs.Model.Versions;
using Catalogs.Planning;

namespace Catalogs.Features.Verify;

/// <summary>
/// The independent sets of a plan that move, by their indexes, and the plans that take a part of them.
/// </summary>
/// <param name="scope">The bars under which the plan was made.</param>
internal sealed class Suspects(Plan plan, Facts facts, IReadOnlyList<Bar> scope)
{
    private readonly List<IndependentSet> sets = plan.Sets.FindAll(set => set.Moves);

    public List<Bump> Levels =>
        sets.ConvertAll(set =>
            (Bump)Math.Max((int)Bump.Patch, set.Verdicts.Where(each => each.Moves).Max(each => (int)each.Step))
        );

    public List<Verdict> MovesOf(int set) => sets[set].Verdicts.FindAll(each => each.Moves);

    public HashSet<string> PackagesOf(int set) => [.. sets[set].Verdicts.Select(each => each.Entry.Package)];

    /// <summary>Its moves in another plan, the main one first, but for those that only follow a parent.</summary>
    public List<Verdict> MovesOf(int set, Plan other)
    {
        var packages = PackagesOf(set);
        var moves = other.Verdicts.Where(each =>
            each is { Moves: true, Member.Lockstep.Parent: null } && packages.Contains(each.Entry.Package)
        );
        return [.. moves.MainFirst()];
    }

    /// <summary>
    /// Keeps each set to a level. Nothing goes further than in the whole plan, as it might without what held it.
    /// </summary>
    /// <param name="reasonFor">Why a set is kept below its plan.</param>
    public List<Bar> BarsFor(IReadOnlyList<Bump> levels, Func<int, string>? reasonFor = null)
    {
        var planned = Levels;
        var lowered = Enumerable
            .Range(0, sets.Count)
            .Where(set => levels[set] < planned[set])
            .SelectMany(set =>
                sets[set].Verdicts.Select(each => Keeping(each.Member, levels[set], reasonFor?.Invoke(set)))
            );
        var capped = plan
            .Verdicts.Where(each => each.Cause is not null)
            .Select(each =>
                Bar.For(
                    each.Member,
                    version => version > (each.Landing.Version ?? each.Member.Current ?? version),
                    each.Cause!
                )
            );
        return [.. lowered, .. scope, .. capped];

        static Bar Keeping(Member member, Bump level, string? reason) =>
            Bar.For(
                member,
                level == Bump.None ? null : version => member.Current?.StepTo(version) > level,
                new Hold("verify", "by the steps of --verify", reason)
            );
    }

    /// <summary>
    /// An update under such bars, with the holds of the whole plan in place of theirs, and with none for some packages.
    /// </summary>
    public UpdateResult WithOwnHolds(UpdateResult part, Predicate<string> isLeftOut)
    {
        var holds = plan.Verdicts.ToDictionary(each => each.Member, each => each.Hold);
        return part with
        {
            Plan = part.Plan.WithHolds(each =>
                isLeftOut(each.Entry.Package) ? null : holds.GetValueOrDefault(each.Member) ?? each.Hold
            ),
        };
    }

    /// <inheritdoc cref="IRunner.Below"/>
    public Bump Below(int set, Bump level)
    {
        var levels = Levels;
        levels[set] = level - 1;
        var moves = levels[set] == Bump.None ? [] : MovesOf(set, Planner.Plan(facts, BarsFor(levels), []));
        return moves.Where(each => each.Step < level).MaxBy(each => (int)each.Step)?.Step ?? Bump.None;
    }

    /// <summary>Whether a text has one of its packages as a word, or as a folder of a path.</summary>
    public bool IsNamedIn(int set, string text) =>
        MovesOf(set)
            .Select(each => each.Entry.Package)
            .Distinct()
            .Any(name =>
                text.ToLowerInvariant().Split(name.ToLowerInvariant()) is var parts
                && parts
                    .Zip(parts.Skip(1))
                    .Any(around => !IsOfName(around.First.LastOrDefault()) && !IsOfName(around.Second.FirstOrDefault()))
            );

    private static bool IsOfName(char each) => char.IsAsciiLetterOrDigit(each) || each is '-' or '_';
}
