using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Features.Up;

/// <summary>Picks the entry that <c>yarn up</c> updates for each package that it matches.</summary>
/// <param name="group">That of <c>--catalog</c>.</param>
internal sealed class UpTargets(LoadedProject project, Group? group, List<Diagnostic> problems)
{
    private readonly CatalogStore store = project.Store;
    private readonly ILookup<string, Dependency> references = project
        .Workspaces.SelectMany(workspace => workspace.Dependencies)
        .Where(each => each.Field != Field.PeerDependencies && Ranges.IsReference(each.Range))
        .ToLookup(each => each.Package);

    public List<Target> Of(IEnumerable<UpMatch> matches, string? modifier)
    {
        List<Target> targets = [];
        foreach (var match in matches.GroupBy(match => match.Package).Select(Decisive))
        {
            if (Pick(match) is not { } home)
                continue;
            var typed = match.Range is null ? null : PathRanges.Move(match.Range, project.Current, ".");
            targets.Add(
                new Target(home, match.Package, match.Named ? Intent.Named : Intent.Glob)
                {
                    Typed = typed,
                    Modifier = modifier,
                }
            );
        }
        return targets;
    }

    /// <summary>Of several patterns for one package, its own name wins over a glob, and then the last.</summary>
    private static UpMatch Decisive(IEnumerable<UpMatch> matches) =>
        matches.LastOrDefault(match => match.Named) ?? matches.Last();

    private GroupName? Pick(UpMatch match)
    {
        var package = match.Package;
        var byWorkspaces = HomesOf(package, references[package].Where(each => each.IsInstalled));
        var byResolutions = HomesOf(package, references[package].Where(each => !each.IsInstalled));
        if (group is not null && group.Entries.ContainsKey(package))
        {
            var home = Locksteps.HomeOf(store, group.Name, package);
            if (
                byWorkspaces.Contains(home)
                || byResolutions.Contains(home)
                || store.Policy.Families.Of(package) is not null
            )
                return home;
        }

        var reached = byWorkspaces.Count > 0 ? byWorkspaces : byResolutions;
        if (reached.Count == 0)
            return null;
        if (group is null && reached.Count == 1)
            return reached[0];

        var names = store
            .Catalogs.Groups.Where(each => reached.Contains(each.Name))
            .Select(each => each.Name.ToString())
            .ToList();
        if (group is null)
            problems.Add(UpProblems.SeveralGroups(package, names, match.Named));
        else if (match.Named)
            problems.Add(UpProblems.NotUsedFromGroup(package, group.Name.ToString(), names));
        return null;
    }

    private List<GroupName> HomesOf(string package, IEnumerable<Dependency> dependencies)
    {
        List<GroupName> homes = [];
        foreach (var reference in dependencies.Select(each => each.Range).Distinct())
        {
            if (store.Find(package, reference) is null or { Origin: Origin.OtherRc })
                problems.Add(UpProblems.ReferenceLeft(package, reference));
            else if (
                Locksteps.HomeOf(store, GroupName.OfReference(reference)!, package) is var home
                && !homes.Contains(home)
            )
                homes.Add(home);
        }
        return homes;
    }
}
