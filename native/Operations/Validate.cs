using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Threads;

namespace Catalogs.Operations;

/// <param name="Fix">Rewrite what has one right answer.</param>
/// <param name="Force">With <paramref name="Fix"/>, change versions too.</param>
internal sealed record ValidateRequest(bool Fix = false, bool Force = false);

/// <param name="Findings">What remains after the fixes. <see cref="Result.Problems"/> has them in words.</param>
internal sealed record ValidateResult(int WorkspaceCount, IReadOnlyList<Finding> Findings) : Result
{
    public IReadOnlyList<Rewrite> Fixes { get; init; } = [];
}

/// <summary>Checks every manifest on disk, and with <c>--fix</c> rewrites what has one right answer.</summary>
internal static class Validate
{
    public static Outcome<ValidateResult> Run(LoadedProject project, ValidateRequest request)
    {
        if (request is { Force: true, Fix: false })
            return CommandProblems.Usage("--force only has a meaning with --fix. Add --fix, or drop --force.");

        var store = project.Store;
        var comparing = new Background<bool>(() => store.IsUpToDate);
        var findings = Check(project);
        var isUpToDate = comparing.Result;
        if (request.Fix && isUpToDate && project.IsComplete)
            return Fix(project, findings, request.Force);
        return Describe(project, findings);
    }

    private static List<Finding> Check(LoadedProject project)
    {
        var store = project.Store;
        var parts = Background.InParts(project.Workspaces, part => Validator.Check(part, store.Catalogs, store.Policy));
        return [.. parts.SelectMany(part => part)];
    }

    private static ValidateResult Describe(LoadedProject project, List<Finding> findings)
    {
        var store = project.Store;
        var messages = new FindingMessages(store.Catalogs, store.Name, project.Workspaces);
        List<Diagnostic> problems = store.IsUpToDate ? [] : [store.OutOfDate()];
        problems.AddRange(findings.Select(messages.Describe));
        if (project.IsComplete)
            problems.AddRange(UnmatchedPatterns(project));
        return new ValidateResult(project.Workspaces.Count, findings) { Problems = problems };
    }

    private static IEnumerable<Diagnostic> UnmatchedPatterns(LoadedProject project) =>
        project
            .Store.Policy.Patterns.Where(pattern => !project.Workspaces.Exists(pattern.Matches))
            .DistinctBy(pattern => pattern.Location)
            .Select(pattern => DependencyProblems.UnmatchedPattern(pattern.Location, pattern.Text, pattern.IsPath));

    private static Outcome<ValidateResult> Fix(LoadedProject project, List<Finding> findings, bool mayChangeVersions)
    {
        var catalogs = project.Store.Catalogs;
        var resolutions = new Resolutions(project.Workspaces);
        var fixes = findings
            .Select(finding => FixOf(finding, catalogs, resolutions, mayChangeVersions))
            .OfType<Rewrite>()
            .ToList();
        var edits = ManifestEdits.Plan(fixes);
        if (edits.IsRefused)
            return edits.Refusal;

        // What remains is reported at its place in the fixed files.
        var fixedProject = project with { Workspaces = ManifestEdits.Reread(project.Workspaces, edits.Value) };
        var remaining = Check(fixedProject);

        // Yarn cannot refresh the lockfile of a project with a broken reference; the fixes are kept all the same.
        var canResolve = fixes.Count > 0 && !remaining.Exists(finding => finding.Kind == FindingKind.BrokenReference);
        return Describe(fixedProject, remaining) with
        {
            Fixes = fixes,
            Edits = edits.Value,
            Staging = canResolve ? Staging.Of(catalogs, catalogs, fixes) : null,
        };
    }

    private static Rewrite? FixOf(Finding finding, CatalogSet catalogs, Resolutions resolutions, bool mayChangeVersions)
    {
        var isFixable = finding.Kind is FindingKind.ShouldUseCatalog or FindingKind.PeerReference;
        var range = isFixable ? Suggestions.For(finding, catalogs) : null;
        if (range is null)
            return null;

        var fix = new Rewrite(finding.Workspace, finding.Dependency, range);
        if (finding.Kind == FindingKind.PeerReference || mayChangeVersions)
            return fix;
        return finding.SameGroup is not null && resolutions.SwitchedBy(fix) is null ? fix : null;
    }
}
