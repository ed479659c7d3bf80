using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Messages;

/// <summary>Puts findings in words, with the range or reference to write instead.</summary>
/// <param name="file">Where the catalogs are edited.</param>
internal sealed class FindingMessages(CatalogSet catalogs, string file, IEnumerable<Workspace> workspaces)
{
    private readonly Resolutions resolutions = new(workspaces);

    /// <summary>
    /// Looking for a near name reads every name, so in a flood of broken references only the first get it.
    /// </summary>
    private int searchesLeft = 200;

    /// <summary>
    /// An install's warnings are read in passing, so they advise nothing that would change a version unseen.
    /// </summary>
    public bool IsForInstall { get; init; }

    /// <summary>Whether there is a catalogs.yml to hold exceptions.</summary>
    public bool CanAccept { get; init; } = true;

    public Diagnostic Describe(Finding finding)
    {
        var package = finding.Dependency.Package;
        var range = finding.Dependency.Range;
        var suggestion = Suggestions.For(finding, catalogs);
        var problem = finding.Kind switch
        {
            FindingKind.ShouldUseCatalog => DescribeLiteral(finding, suggestion!),
            FindingKind.MissingEntry => DescribeMissing(finding, $"Run 'yarn catalogs migrate {package}'"),
            FindingKind.RestrictedReference => DependencyProblems.RestrictedReference(
                package,
                range,
                suggestion ?? "*"
            ),
            FindingKind.UnusablePeerReference => DependencyProblems.UnusablePeerReference(
                package,
                range,
                catalogs.FindReferenced(range, package)!.Range
            ),
            FindingKind.PeerReference => DependencyProblems.PeerReference(package, range, suggestion),
            _ => DescribeBroken(package, GroupName.UsedBy(range)!.Value, suggestion),
        };
        if (finding.ReplacedBy is { } resolution)
            problem = DependencyProblems.Replaced(problem, resolution);
        return Place(finding, suggestion, problem);
    }

    /// <summary>For a package that <c>yarn add</c> is adding, the fix is another command.</summary>
    public Diagnostic DescribeAdded(Finding finding)
    {
        if (finding.Kind == FindingKind.MissingEntry)
        {
            var advice = $"Add it with --catalog, or run 'yarn catalogs migrate {finding.Dependency.Key}' first";
            return Place(
                finding,
                null,
                DescribeMissing(finding, finding.Users >= 2 ? advice : "Add it with --catalog")
            );
        }
        if (finding.Kind != FindingKind.ShouldUseCatalog)
            return Describe(finding);

        var dependency = finding.Dependency;
        var reference = finding.SuggestedGroup.Name.Reference;
        var command = $"yarn add {dependency.Package}@{reference}{dependency.Field.AddFlag()}";
        var groups = finding.Groups.Select(group => group.Name.ToString());
        var problem = DependencyProblems.ShouldAddFromCatalog(dependency.Package, dependency.Range, groups, command);
        return Place(finding, reference, problem);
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

    private static Diagnostic DescribeMissing(Finding finding, string advice) =>
        DependencyProblems.MissingEntry(finding.Dependency, finding.Users, advice);

    private Diagnostic DescribeLiteral(Finding finding, string reference)
    {
        var fix = new Rewrite(finding.Workspace, finding.Dependency, reference);
        if (resolutions.SwitchedBy(fix) is { } resolution)
            return DependencyProblems.ShouldUseCatalogButResolved(fix, resolution);
        if (finding.SameGroup is not null)
            return DependencyProblems.ShouldUseCatalog(fix, null, "run 'yarn catalogs validate --fix'");

        var package = finding.Dependency.Key;
        var entryRange = finding.SuggestedGroup.Entries[package].Range;
        return IsForInstall
            ? DependencyProblems.ShouldUseCatalog(
                fix,
                entryRange,
                $"keep it with 'yarn catalogs validate --accept {package}'"
            )
            : DependencyProblems.ShouldUseOtherRange(fix, entryRange, CanAccept);
    }

    private Diagnostic DescribeBroken(string package, GroupName name, string? betterReference)
    {
        var group = catalogs[name];
        var nearest = betterReference is null ? NearestPackage(package, group) : null;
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

    private string? NearestPackage(string package, Group? group)
    {
        if (group is null || searchesLeft == 0)
            return null;
        searchesLeft--;
        return Spelling.Nearest(package, group.Entries.Keys);
    }
}
