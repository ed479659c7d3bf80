using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Puts findings in words, with the range or reference to write instead.</summary>
/// <param name="file">Where the catalogs are edited.</param>
internal sealed class FindingMessages(CatalogSet catalogs, string file, IEnumerable<Workspace> workspaces)
{
    private readonly RangeResolutions resolutions = new(workspaces);

    /// <summary>Looking for a near name reads every name, so a flood of broken references gets that help only at first.</summary>
    private int searchesLeft = 200;

    public Diagnostic Describe(Finding finding)
    {
        var (package, range) = (finding.Dependency.Package, finding.Dependency.Range);
        var suggestion = Suggest(finding);
        return Place(
            finding,
            suggestion,
            finding.Kind switch
            {
                FindingKind.ShouldUseCatalog when resolutions[package] is { } key =>
                    DependencyProblems.ShouldUseCatalogButResolved(package, range, suggestion!, key),
                FindingKind.ShouldUseCatalog => DependencyProblems.ShouldUseCatalog(
                    package,
                    range,
                    suggestion!,
                    finding.SuggestedGroup.Entries[package].Range,
                    finding.SameGroup is not null
                ),
                FindingKind.RestrictedReference => DependencyProblems.RestrictedReference(package, range, suggestion!),
                FindingKind.PeerReference => DependencyProblems.PeerReference(package, range, suggestion),
                _ => DescribeBroken(package, GroupName.OfReference(range)!.Value, suggestion),
            }
        );
    }

    /// <summary>For a package that <c>yarn add</c> is adding, the fix is another command.</summary>
    public Diagnostic DescribeAdded(Finding finding)
    {
        if (finding.Kind != FindingKind.ShouldUseCatalog)
            return Describe(finding);
        var (dependency, reference) = (finding.Dependency, finding.SuggestedGroup.Name.Reference);
        var flag = dependency.Field switch
        {
            Field.DevDependencies => " -D",
            Field.OptionalDependencies => " -O",
            _ => "",
        };
        return Place(
            finding,
            reference,
            DependencyProblems.ShouldAddFromCatalog(
                dependency.Package,
                dependency.Range,
                finding.Groups.Select(group => group.Name.ToString()),
                $"yarn add {dependency.Package}@{reference}{flag}"
            )
        );
    }

    /// <summary>The range that would settle a finding, if there is one.</summary>
    public string? Suggest(Finding finding)
    {
        var (package, range) = (finding.Dependency.Package, finding.Dependency.Range);
        var entry = catalogs.FindReferenced(range, package);
        return finding.Kind switch
        {
            FindingKind.ShouldUseCatalog => finding.SuggestedGroup.Name.Reference,
            FindingKind.BrokenReference => NearestReference(package, GroupName.OfReference(range)!.Value),
            FindingKind.PeerReference when entry is not null => Ranges.ForPeer(package, entry.Range),
            _ => entry?.Range,
        };
    }

    private static Diagnostic Place(Finding finding, string? suggestion, Diagnostic problem) =>
        problem with
        {
            Severity = finding.Level == Level.Strict ? Severity.Error : Severity.Warning,
            Message = $"{finding.Workspace.Label}: {problem.Message}",
            Location = finding.Workspace.Locate(finding.Dependency),
            Workspace = finding.Workspace.Id,
            Package = finding.Dependency.Package,
            Suggestion = suggestion,
        };

    private Diagnostic DescribeBroken(string package, GroupName name, string? betterReference)
    {
        var group = catalogs[name];
        var nearest =
            betterReference is null && searchesLeft-- > 0
                ? Spelling.Nearest(package, (group?.Entries ?? []).Keys)
                : null;
        return DependencyProblems.BrokenReference(
            package,
            name.Reference,
            name.ToString(),
            group is not null,
            betterReference,
            nearest,
            file
        );
    }

    private string? NearestReference(string package, GroupName typed)
    {
        var groups = catalogs
            .Groups.Where(group => group.Entries.ContainsKey(package))
            .Select(group => group.Name)
            .ToList();
        var nearest = Spelling.Nearest(typed.ToString(), groups.Select(name => name.ToString()));
        return groups.Count == 0
            ? null
            : (nearest is null ? groups[0] : groups.Find(name => name.ToString() == nearest)).Reference;
    }
}
