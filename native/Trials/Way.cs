using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Yarn;

namespace Catalogs.Trials;

/// <summary>What is at the end of a way.</summary>
/// <param name="Version">Null if the last range has none.</param>
/// <param name="IsSame">Whether it is the very package that the trial has there.</param>
internal sealed record End(PublishedVersion? Version, bool IsSame = false);

/// <summary>How a member comes to install a package.</summary>
/// <param name="Version">The member's, in the trial.</param>
/// <param name="Path">From the member's package down to that one. Empty if it is that one.</param>
internal sealed record Way(Member Member, VersionNumber? Version, List<Edge> Path)
{
    /// <summary>What <see cref="EndWith"/> has to have looked up.</summary>
    public IEnumerable<RegistryQuestion> Questions =>
        Path.SelectMany(edge =>
            new RegistryQuestion[]
            {
                new(edge.Owner.Name, WithPrereleases: false) { Dependencies = [edge.Name] },
                new(edge.Target.Name, WithPrereleases: false),
            }
        );

    /// <summary>
    /// Follows the same dependencies down from another version of the member, by the look-ups alone. That spares a
    /// trial for each version. Null where they cannot tell.
    /// </summary>
    public End? EndWith(VersionNumber version, Trial trial, Registries registries)
    {
        var at = registries[Member.Name]?.Find(version);
        foreach (var edge in Path)
        {
            if (at?.Release.Dependencies?.GetValueOrDefault(edge.Name) is not { } text)
                return null;
            if (Ranges.AreSame(text, edge.Declared))
                return new End(null, IsSame: true);
            if (
                edge.Resolution is not null
                || ParsedRange.Of(edge.Name, text) is not { } range
                || range.Name != edge.Target.Name
            )
                return null;

            // A range that is new to the lockfile takes a copy that the project has, if it can.
            var copies = trial
                .Known.ByName[range.Name]
                .Concat(trial.After.ByName[range.Name].Where(node => node.IsDirect));
            var copy = trial.Known.VersionOn(LockedVersions.KeyOf(edge.Name, text))
                ?? copies.Select(node => node.Version).OfType<VersionNumber>().Where(range.Admits).Max();
            // One that goes with this plan may go with the other too, or not.
            if (
                copy is not null
                && !trial.After.ByName[range.Name].Any(node => node.Version == copy)
                && !trial.Known.ByLine.Contains(LockedVersions.KeyOf(edge.Name, text))
            )
                return null;
            at = registries[range.Name] is { } published ? published.Find(copy ?? published.Best(range)) : null;
        }
        return new End(at, IsSame: version == Version);
    }
}
