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

    /// <summary>Whether naming a package accepts it.</summary>
    public bool IsRisk => Code is not (Unresolved or Peer);

    public Hold HoldFor(Way way)
    {
        var member = way.Member;
        var between = way.Path.Skip(1).Select(edge => edge.Owner.Name).ToList();
        var through = between.Count == 0 ? "" : $" (through {Phrases.List(between, 3)})";
        var detail =
            way.Path.Count == 0
                ? $"{way.Version} {Text}"
                : $"{way.Version} brings in {Package.Label}{through}, which {Text}";
        var hold = Code switch
        {
            Unresolved => Hold.Unresolved(detail),
            Peer => Hold.Peer(detail, Package.Name) with { Accept = member.CommandFor(way.Version!) },
            _ => Hold.Risky(Code, detail, member.CommandFor(way.Version!)),
        };
        return hold with { By = way.Path.Count == 0 ? [] : [Package.Name] };
    }

    /// <summary>Whether the look-ups show that another version of a move would bring this in by the same way.</summary>
    public bool ComesWith(VersionNumber version, Way way, Trial trial, Registries registries) =>
        way.EndWith(version, trial, registries) is { } end
        && (
            end.IsSame
            || (
                IsIn(end.Version)
                && !(IsRisk && trial.Before.ByName[Package.Name].Any(each => each.Version == end.Version?.Version))
            )
        );
}
