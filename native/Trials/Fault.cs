using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>Something that a trial shows to be wrong with a package.</summary>
/// <param name="Code">The <c>cause</c> of a hold.</param>
/// <param name="Text">Follows the package and its version: "has an install script".</param>
/// <param name="IsIn">
/// Whether another version of the package has it too. Null stands for a range with no version.
/// </param>
internal sealed record Fault(Node Package, string Code, string Text, Func<PublishedVersion?, bool> IsIn)
{
    public const string Unresolved = "unresolved";
    public const string Peer = "peer";

    /// <summary>Set if only some of the moves that bring the package in are at fault.</summary>
    public List<Way>? Ways { get; init; }

    /// <summary>Whether naming a package accepts it.</summary>
    public bool IsRisk => Code is not (Unresolved or Peer);

    public Hold HoldFor(Way way)
    {
        var (member, landing, _, _) = way.Move;
        var between = way.Path.Skip(1).Select(edge => edge.Owner.Name).ToList();
        var through = between.Count == 0 ? "" : $" (through {Phrases.List(between, 3)})";
        var detail =
            way.Path.Count == 0
                ? $"{landing.Version} {Text}"
                : $"{landing.Version} brings in {Package.Label}{through}, which {Text}";
        var hold = Code switch
        {
            Unresolved => Hold.Unresolved(detail),
            Peer => Hold.Peer(detail, Package.Name) with { Accept = member.CommandFor(landing.Version!) },
            _ => Hold.Risky(Code, detail, member.CommandFor(landing.Version!)),
        };
        return hold with { By = way.Path.Count == 0 ? [] : [Package.Name] };
    }

    /// <summary>
    /// Whether the look-ups show that another version of a move would bring this in by the same way. That spares a
    /// trial for each version. False where they cannot tell.
    /// </summary>
    public bool ComesWith(VersionNumber version, Way way, Trial trial, Registries registries)
    {
        var at = registries[way.Move.Member.Name]?.Find(version);
        foreach (var edge in way.Path)
        {
            if (at?.Release.Dependencies?.GetValueOrDefault(edge.Name) is not { } text)
                return false;
            if (Ranges.AreSame(text, edge.Declared))
                return true;
            if (
                edge.Resolution is not null
                || ParsedRange.Of(edge.Name, text) is not { } range
                || range.Name != edge.Target.Name
            )
                return false;

            // Such a range would take the copy that the project has.
            var copies = trial
                .Before.ByName[range.Name]
                .Concat(trial.After.ByName[range.Name].Where(node => node.IsDirect));
            if (copies.Any(node => node.Version is not null && range.Admits(node.Version)))
                return false;
            at = registries[range.Name] is { } published ? published.Find(published.Best(range)) : null;
        }
        return IsIn(at);
    }
}
