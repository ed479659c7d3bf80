using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>Checks every manifest on disk, and with <c>--fix</c> rewrites what has one right answer.</summary>
internal static class Validate
{
    public static Outcome Run(Invocation run)
    {
        if (run.Request is { Force: true, Fix: false })
            return run.Refuse(
                CommandProblems.Usage("--force only has a meaning with --fix. Add --fix, or drop --force.")
            );
        run.TryLoad(out var store, out var workspaces);
        if (store is null)
            return Outcome.None;

        var (report, isComplete) = (run.Report, !run.Report.Failed);
        var comparing = new Background<bool>(() => run.EnsureUpToDate(store));
        var findings = Background
            .InParts(workspaces, part => Validator.Check(part, store.Catalogs, store.Policy))
            .SelectMany(part => part)
            .ToList();
        var mayFix = comparing.Result && isComplete;
        var messages = new FindingMessages(store.Catalogs, store.Name, workspaces);

        var outcome = Outcome.None;
        if (run.Request.Fix && mayFix)
        {
            var resolutions = new RangeResolutions(workspaces);
            var rewrites = findings
                .Where(finding => IsFixable(finding, resolutions, run.Request.Force))
                .Select(finding =>
                    messages.Suggest(finding) is { } range
                        ? new Rewrite(finding.Workspace, finding.Dependency, range)
                        : null
                )
                .OfType<Rewrite>()
                .ToList();
            if (run.Reporting(problems => Manifest.Plan(rewrites, problems)) is not { } edits)
                return Outcome.None;

            // What remains is reported at its place in the fixed files.
            var edited = edits.ToDictionary(edit => edit.After.Name, edit => edit.After);
            workspaces = workspaces.ConvertAll(workspace =>
                edited.TryGetValue(workspace.Manifest!.Name, out var file)
                    ? Manifest.Reread(workspace, file)!
                    : workspace
            );
            findings = Validator.Check(workspaces, store.Catalogs, store.Policy);

            // Yarn cannot refresh the lockfile of a project with a broken reference; the fixes are worth keeping all the same.
            var canResolve =
                edits.Count > 0 && !findings.Exists(finding => finding.Kind == FindingKind.BrokenReference);
            outcome = new Outcome
            {
                Edits = edits,
                Staging = canResolve ? Staging.Of(store.Catalogs, store.Catalogs, rewrites) : null,
            };
            report.AddRewrites(rewrites);
            if (edits.Count > 0)
                report.Info(
                    $"{"✓":green} Fixed {Phrases.Count(rewrites.Count, "dependency", "dependencies")} in {Phrases.Count(edits.Count, "workspace")}"
                );
        }

        report.Add(findings.Select(messages.Describe));
        if (isComplete)
        {
            report.Add(
                store
                    .Policy.Patterns.Where(pattern => !workspaces.Exists(pattern.Matches))
                    .DistinctBy(pattern => pattern.Location)
                    .Select(pattern =>
                        DependencyProblems.UnmatchedPattern(pattern.Location, pattern.Text, pattern.IsPath)
                    )
            );
        }

        var (errors, warnings) = (report.Count(LineKind.Error), report.Count(LineKind.Warning));
        if (errors + warnings == 0)
            report.Info($"{"✓":green} No problems in {Phrases.Count(workspaces.Count, "workspace")}");
        else
            report.Info(
                $"{Phrases.Count(errors, "error")} and {Phrases.Count(warnings, "warning")} in {Phrases.Count(workspaces.Count, "workspace")}"
            );
        return outcome;
    }

    private static bool IsFixable(Finding finding, RangeResolutions resolutions, bool mayChangeVersions) =>
        finding.Kind switch
        {
            FindingKind.ShouldUseCatalog => mayChangeVersions
                || (finding.SameGroup is not null && resolutions[finding.Dependency.Package] is null),
            _ => finding.Kind == FindingKind.PeerReference,
        };
}
