using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Text;

namespace Catalogs.Features.Validate;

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

/// <summary>Checks every manifest on disk, and on options fixes or accepts what it finds.</summary>
internal static class Validate
{
    /// <param name="leftOut">The packages that must not be fixed, each with the reason.</param>
    public static Outcome<ValidateResult> Run(
        LoadedProject project,
        ValidateOptions options,
        IReadOnlyDictionary<string, string>? leftOut = null
    )
    {
        var store = project.Store;
        if (options.Accept && store.Source is null)
            return PolicyProblems.ExceptionsNeedCatalogsFile();

        var edits = options.Edits() && project.IsComplete && store.IsUpToDate;
        return edits
            ? Settle(project, Validation.FindingsIn(project), options, leftOut ?? new Dictionary<string, string>())
            : Describe(project);
    }

    private static Outcome<ValidateResult> Settle(
        LoadedProject project,
        List<Finding> findings,
        ValidateOptions options,
        IReadOnlyDictionary<string, string> leftOut
    )
    {
        var dependencies = Declared.In(project.Workspaces).Select(each => each.Dependency.Package);
        var packages = Arguments.Packages(options.Packages, dependencies, "a dependency of any workspace");
        if (packages.IsRefused)
            return packages.Refusal;

        var fixes = new Fixes(project, options.Force);
        if (options.Fix)
            fixes.Settle(findings.Where(each => IsChosen(each) && !leftOut.ContainsKey(each.Dependency.Package)));
        var planned = ProjectEdits.Changing(project.Store, fixes.Changes, fixes.Rewrites);
        if (planned.IsRefused)
            return planned.Refusal;

        var after = planned.Value.AppliedTo(project);
        var unfixed = options.Accept ? Validation.FindingsIn(after) : [];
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
            Problems =
            [
                .. described.Problems,
                .. leftOut.Select(each => Problem.LeftAlone(null, each.Key, $"{each.Key} stays, since {each.Value}")),
                .. fixes.Rewrites.Count == 0 ? project.LockfileWarnings : [],
            ],
            Fixes = fixes.Rewrites.ConvertAll(rewrite => Fix.Of(rewrite, after.Store.Catalogs)),
            Changes = fixes.Changes,
            CreatedGroups = planned.Value.CreatedGroups,
            Accepted = exceptions,
            Consent = Consent.To(options.Force ? fixes.Rewrites.Select(each => each.Dependency.Package) : []),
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
