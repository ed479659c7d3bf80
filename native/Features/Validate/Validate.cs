using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;
using Catalogs.Threads;

namespace Catalogs.Features.Validate;

/// <param name="Fix">Rewrite what has one right answer.</param>
/// <param name="Force">With <paramref name="Fix"/>, change versions too.</param>
/// <param name="Accept">Write exceptions for the usage findings that remain.</param>
internal sealed record ValidateRequest(bool Fix = false, bool Force = false, bool Accept = false)
{
    /// <summary>Names or globs: fix or accept only the findings about these.</summary>
    public IReadOnlyList<string> Packages
    {
        get => field ?? [];
        init;
    }
}

/// <param name="File">Where the catalogs are edited.</param>
/// <param name="Findings">What remains after the edits. <see cref="Result.Problems"/> has them in words.</param>
internal sealed record ValidateResult(string File, int WorkspaceCount, IReadOnlyList<Finding> Findings) : Result
{
    public IReadOnlyList<Fix> Fixes { get; init; } = [];
    public IReadOnlyList<Change> Changes { get; init; } = [];
    public IReadOnlyList<GroupName> CreatedGroups { get; init; } = [];
    public IReadOnlyList<NewException> Accepted { get; init; } = [];
}

/// <param name="MovesTo">The entry's range, if it is not the same as the literal that its reference replaces.</param>
internal sealed record Fix(Rewrite Rewrite, string? MovesTo)
{
    public VersionMove? Move => VersionMove.Between(Rewrite.Dependency.Key, Rewrite.Dependency.Range, MovesTo);

    public static Fix Of(Rewrite rewrite, CatalogSet catalogs)
    {
        var entry = catalogs.FindReferenced(rewrite.Range, rewrite.Dependency.Key);
        return new Fix(
            rewrite,
            entry is null || Ranges.AreSame(entry.Package, entry.Range, rewrite.Dependency.Range) ? null : entry.Range
        );
    }
}

/// <summary>Checks every manifest on disk, and on request fixes or accepts what it finds.</summary>
internal static class Validate
{
    public static Outcome<ValidateResult> Run(LoadedProject project, ValidateRequest request)
    {
        var store = project.Store;
        var misuse = CheckUsage(request, store);
        if (misuse is not null)
            return misuse;

        var edits = (request.Fix || request.Accept) && project.IsComplete && store.IsUpToDate;
        return edits ? Settle(project, Validation.FindingsIn(project), request) : Describe(project);
    }

    private static Diagnostic? CheckUsage(ValidateRequest request, CatalogStore store) =>
        request switch
        {
            { Force: true, Fix: false } => CommandProblems.Usage(
                "--force only has a meaning with --fix. Add --fix, or drop --force."
            ),
            { Packages.Count: > 0, Fix: false, Accept: false } => CommandProblems.Usage(
                "Package names only have a meaning with --fix or --accept. Add one of those, or drop the names."
            ),
            { Accept: true } when store.Source is null => PolicyProblems.ExceptionsNeedCatalogsFile(),
            _ => null,
        };

    private static Outcome<ValidateResult> Settle(
        LoadedProject project,
        List<Finding> findings,
        ValidateRequest request
    )
    {
        var dependencies = Declared.In(project.Workspaces).Select(each => each.Dependency.Package);
        var packages = Arguments.Packages(request.Packages, dependencies, "a dependency of any workspace");
        if (packages.IsRefused)
            return packages.Refusal;

        var fixes = new Fixes(project, request.Force);
        if (request.Fix)
            fixes.Settle(findings.Where(IsChosen));
        var planned = ProjectEdits.Changing(project.Store, fixes.Changes, fixes.Rewrites);
        if (planned.IsRefused)
            return planned.Refusal;

        var after = planned.Value.AppliedTo(project);
        var unfixed = request.Accept ? Validation.FindingsIn(after) : [];
        var exceptions = NewException.For(
            unfixed.Where(finding => finding.IsAboutLiteral && IsChosen(finding)).Select(finding => finding.Declared)
        );
        if (exceptions.Count > 0)
            planned = planned.Value.Accepting(after.Store.Source!, exceptions);
        if (planned.IsRefused)
            return planned.Refusal;

        // What remains is reported at its place in the edited files.
        if (exceptions.Count > 0)
            after = planned.Value.AppliedTo(project);
        var described = Describe(after);
        // Yarn cannot refresh the lockfile of a project with a broken reference; the fixes are kept all the same.
        var canResolve =
            fixes.Rewrites.Count > 0 && !described.Findings.Any(each => each is BrokenReference { ReplacedBy: null });
        return described with
        {
            Problems = [.. described.Problems, .. fixes.Rewrites.Count == 0 ? project.LockfileWarnings : []],
            Fixes = fixes.Rewrites.ConvertAll(rewrite => Fix.Of(rewrite, after.Store.Catalogs)),
            Changes = fixes.Changes,
            CreatedGroups = planned.Value.CreatedGroups,
            Accepted = exceptions,
            Edits = planned.Value.Edits,
            Staging = canResolve ? planned.Value.Staging : null,
        };

        bool IsChosen(Finding finding) => packages.Value.Contains(finding.Dependency.Package);
    }

    private static ValidateResult Describe(LoadedProject project)
    {
        var (findings, problems) = Validation.Of(project);
        return new ValidateResult(project.Store.Name, project.Workspaces.Count, findings) { Problems = problems };
    }
}
