using Catalogs.Features.Updating;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Verify;

/// <summary>A set of moves that makes a step fail.</summary>
/// <param name="Failing">Its moves in the run that failed.</param>
/// <param name="Kept">Those that it makes in their place.</param>
/// <param name="Job">Null for the install.</param>
internal sealed record Culprit(List<Verdict> Failing, List<Verdict> Kept, Job? Job, Failure Failure)
{
    /// <summary>The keys of its lines in <c>skip</c>.</summary>
    public List<string> Skips { get; init; } = [];

    /// <inheritdoc cref="Verify.Reproduction"/>
    public required string Reproduction { get; init; }

    /// <summary>As in "react, react-dom 19.0.0".</summary>
    public static string Named(
        IEnumerable<Verdict> moves,
        Func<Verdict, VersionNumber?> versionOf,
        Func<string, string>? quote = null
    )
    {
        quote ??= text => text;
        var alike = moves.GroupBy(move => versionOf(move)?.Text ?? move.Landing.Range, move => move.Entry.Package);
        return Phrases.List(
            alike.Select(each => $"{Phrases.List(each.Distinct().Select(quote), 3)} {quote(each.Key)}"),
            3
        );
    }

    public static string Named(IEnumerable<Verdict> moves, Func<string, string>? quote = null) =>
        Named(moves, move => move.Landing.Version, quote);

    /// <summary>The moves whose versions are given up.</summary>
    public List<Verdict> Dropped =>
        Failing.FindAll(move => VersionKept(move) != move.Landing.Version) is [_, ..] some ? some : Failing;

    public VersionNumber? VersionKept(Verdict move) =>
        Kept.Find(each => each.Member == move.Member)?.Landing.Version ?? move.Member.Installed ?? move.Member.Current;

    /// <summary>As in "Left at react 18.3.1".</summary>
    public string Outcome(Func<string, string>? quote = null) =>
        $"{(Kept.Count == 0 ? "Left at" : "Raised only to")} {Named(Dropped, VersionKept, quote)}";
}

/// <summary>What the steps made of an update.</summary>
/// <param name="Update">What they passed on, unless there is a <see cref="Failure"/>.</param>
/// <param name="State">Its files.</param>
internal sealed record Verification(UpdateResult Update, State State, Jobs Jobs, int Runs)
{
    public List<Culprit> Culprits { get; init; } = [];

    /// <summary>Set if the update was only tried whole, and fails.</summary>
    public Failure? Failure { get; init; }
}
