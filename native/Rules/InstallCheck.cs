using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Rules;

/// <summary>Validation as an install does it, of the catalogs and manifests that it is about to resolve.</summary>
internal sealed class InstallCheck(
    CatalogStore store,
    CatalogSet catalogs,
    List<Workspace> workspaces,
    YarnsMemory memory
)
{
    private const int MostUsageWarnings = 10;

    private readonly HashSet<string> unresolved = [.. memory.Unresolved];

    public Validator Validator { get; } =
        new(store, workspaces)
        {
            Catalogs = catalogs,
            Policy = store.Policy with { PeerReferences = store.Policy.PeerReferences && memory.KeepsPeerReferences },
            IsForInstall = true,
        };

    /// <summary>
    /// Whether it is for a command that edits entries. Such a command is how a split family is mended, so the splits
    /// that were there before it only warn.
    /// </summary>
    public bool IsMending { get; init; }

    /// <summary>
    /// Whether the project's own rules only warn, as under <c>--mode=update-lockfile</c>. Dependabot moves a package in
    /// the lockfile by adding it as a literal and removing it again. What Yarn cannot resolve or would lose stays an
    /// error.
    /// </summary>
    public bool OnlyWarns { get; init; }

    /// <summary>Whether a workspace's split is new, although the entries that it takes are not.</summary>
    public Func<Split, bool> IsCaused { get; init; } = _ => false;

    /// <summary>
    /// Update bots edit the rc and then refresh the lockfile. Failing there would leave their pull request without one.
    /// </summary>
    public static IEnumerable<Diagnostic> OfRc(CatalogStore store, bool updatesLockfileOnly) =>
        store.IsUpToDate
            ? []
            : [store.OutOfDate() with { Severity = updatesLockfileOnly ? Severity.Warning : Severity.Error }];

    public List<Finding> Findings() =>
        Validator
            .Findings()
            .FindAll(IsReal)
            .ConvertAll(each =>
                OnlyWarns && each is not (BrokenReference or PeerReference) ? each with { Level = Level.Warn } : each
            );

    /// <summary>Rules only warn at install. Without a catalogs.yml the install is Yarn's own.</summary>
    public List<Diagnostic> Describe(IEnumerable<Finding> findings)
    {
        if (store.Source is null)
            return [];
        List<Diagnostic> problems = [];
        var usageWarnings = 0;
        foreach (var found in findings)
        {
            var finding = found.ByRule ? found with { Level = Level.Warn } : found;
            var isWarning = finding.Level == Level.Warn;
            if (isWarning)
                usageWarnings++;
            if (!isWarning || usageWarnings <= MostUsageWarnings)
                problems.Add(Validator.Describe(finding));
        }
        foreach (var split in SplitFamilies())
        {
            if (split.Level != Level.Warn || ++usageWarnings <= MostUsageWarnings)
                problems.Add(SplitFamily.Describe(split));
        }
        if (usageWarnings > MostUsageWarnings)
            problems.Add(MoreWarnings(usageWarnings - MostUsageWarnings));
        return problems;
    }

    private List<Split> SplitFamilies()
    {
        var splits = SplitFamily.In(catalogs, store.Policy, workspaces);
        if (OnlyWarns)
            return splits.ConvertAll(split => split with { Level = Level.Warn });
        if (!IsMending || splits.Count == 0)
            return splits;
        var old = SplitFamily.In(store.Catalogs, store.Policy, workspaces).Select(KeyOf).ToHashSet();
        return splits.ConvertAll(split =>
            old.Contains(KeyOf(split)) && !IsCaused(split) ? split with { Level = Level.Warn } : split
        );

        string KeyOf(Split split) =>
            $"{split.Workspace?.Path ?? split.Leader.Group.Reference} "
            + $"{store.Policy.Families.Of(split.Leader.Entry.Package)!.Location}";
    }

    /// <summary>A reference that an rc in a parent or home folder resolves is not broken.</summary>
    private bool IsReal(Finding finding) =>
        finding is not BrokenReference
        || unresolved.Contains($"{finding.Dependency.Package}@{finding.Dependency.Range}");

    private static Diagnostic MoreWarnings(int count) =>
        Problem.Warning(
            "more-warnings",
            null,
            $"And {Phrases.Count(count, "more warning")}. Run 'yarn catalogs validate' to see all."
        );
}
