using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Use;

/// <summary>Points references at a group. It edits no entry, and no literal.</summary>
internal sealed class UseGroup(LoadedProject project, GroupName group, List<Workspace> workspaces)
{
    private readonly CatalogStore store = project.Store;
    private readonly string target = group.Reference;
    private readonly Resolutions resolutions = new(project.Workspaces);
    private readonly List<Rewrite> rewrites = [];
    private readonly List<Skipped> skipped = [];
    private readonly List<Diagnostic> problems = [];

    private readonly ILookup<string, Declared> references = Declared
        .In(workspaces)
        .Where(each => each.Dependency.Reference is not null)
        .ToLookup(each => each.Dependency.Package);

    public static Outcome<RegroupResult> Plan(LoadedProject project, UseOptions options)
    {
        var group = Arguments.ExistingGroup(options.Group, project.Store.Catalogs);
        if (group.IsRefused)
            return group.Refusal;
        var workspaces = ChosenWorkspaces.Of(project, options.Workspaces);
        if (workspaces.IsRefused)
            return workspaces.Refusal;

        return new UseGroup(project, group.Value.Name, workspaces.Value).Plan(options.Packages);
    }

    private Outcome<RegroupResult> Plan(string[] patterns)
    {
        if (patterns.Length > 0)
            TakeMatching(patterns);
        else
            TakeAll();
        if (problems.Count > 0)
            return new Refusal(problems);
        if (rewrites.Count == 0)
            return new RegroupResult(project) { Skipped = skipped };

        var manifests = ManifestEdits.Plan(rewrites);
        if (manifests.IsRefused)
            return manifests.Refusal;
        var after = project with { Workspaces = Rewrite.Apply(project.Workspaces, rewrites) };
        return new RegroupResult(after)
        {
            Rewrites = rewrites,
            Shifts = new RangeShifts(project, after).Find(),
            Skipped = skipped,
            Consent = Consent.To(rewrites.Select(rewrite => rewrite.Dependency.Package)),
            Edits = manifests.Value,
            Staging = new Staging([], rewrites.ConvertAll(StagedDependency.Of)),
        };
    }

    private void TakeAll()
    {
        var isEverywhere = workspaces.Count == project.Workspaces.Count;
        foreach (var package in references.Select(each => each.Key).Order(StringComparer.Ordinal))
        {
            var elsewhere = Elsewhere(package);
            var wider = elsewhere.FindAll(each => !isEverywhere && each.Dependency.Field == Field.Resolutions);
            if (Has(package))
            {
                skipped.AddRange(Skipped.Of(wider, UseProblems.ResolutionIsWider));
                elsewhere.RemoveAll(wider.Contains);
            }
            TakeIfPossible(package, elsewhere);
        }
    }

    private void TakeMatching(string[] patterns)
    {
        var referenced = references.Select(each => each.Key).ToList();
        var names = patterns.Where(pattern => PackageName.IsValid(pattern)).Distinct().ToList();
        var globs = patterns.Except(names).ToList();
        HashSet<string> matched = [];
        if (globs.Count > 0)
        {
            var found = Arguments.Packages(globs, referenced, $"a reference in {Where()}");
            problems.AddRange(found.Refusal?.Problems ?? []);
            matched = found.Value ?? [];
        }

        foreach (var name in names)
        {
            if (!Has(name))
                problems.Add(EditProblems.NoEntry(name, group, store.Catalogs));
            else if (!referenced.Exists(each => each == name || AreFamily(each, name)))
                problems.Add(UseProblems.NoReference(name, Where(), group, LiteralsOf(name).Any()));
            skipped.AddRange(Skipped.Of(LiteralsOf(name), UseProblems.LiteralIsMigrates));
        }
        if (problems.Count > 0)
            return;

        // What is named must move, and so must the family of whatever moves.
        var leaders = names.Concat(matched.Where(Has)).Where(each => store.Policy.Families.Of(each) is not null);
        var byFamily = leaders.ToLookup(store.Policy.Families.Of);
        foreach (var package in referenced.Order(StringComparer.Ordinal))
        {
            var leader = byFamily[store.Policy.Families.Of(package)].FirstOrDefault();
            if (leader is not null || names.Contains(package))
                TakeOrRefuse(package, leader);
            else if (matched.Contains(package))
                TakeIfPossible(package, Elsewhere(package));
        }
    }

    private void TakeIfPossible(string package, List<Declared> chosen)
    {
        if (Has(package))
            rewrites.AddRange(Skipped.KeepSafe(chosen.Select(Pointed), resolutions, skipped));
        else
            skipped.AddRange(Skipped.Of(chosen, $"'{group}' has no such entry"));
    }

    private void TakeOrRefuse(string package, string? leader)
    {
        if (!Has(package))
        {
            problems.Add(UseProblems.FamilyLacks(leader!, package, group));
            return;
        }
        foreach (var rewrite in Elsewhere(package).Select(Pointed))
        {
            if (resolutions.SwitchedBy(rewrite) is { } switched)
                problems.Add(UseProblems.SwitchesResolution(rewrite, switched));
            rewrites.Add(rewrite);
        }
    }

    private bool Has(string package) => store.Find(package, target) is not null;

    private bool AreFamily(string a, string b) =>
        store.Policy.Families.Of(a) is { } family && store.Policy.Families.Of(b) == family;

    private List<Declared> Elsewhere(string package) =>
        [.. references[package].Where(each => each.Dependency.Reference != target)];

    private IEnumerable<Declared> LiteralsOf(string package) =>
        Declared
            .In(workspaces)
            .Where(each =>
                each.Dependency.Key == package && each.Dependency.IsInstalled && Ranges.IsLiteral(each.Range)
            );

    private Rewrite Pointed(Declared reference) => reference.To(Ranges.WithUnpatched(reference.Range, target));

    private string Where() => Phrases.List(workspaces.Select(workspace => workspace.Label), 3);
}
