using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Operations.Updates;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record UpPrepareRequest : YarnsMemory
{
    /// <summary>The group of <c>--catalog</c>.</summary>
    public string? Group { get; init; }

    /// <summary>The referenced packages that each pattern matches, in the order of the patterns.</summary>
    public IReadOnlyList<UpMatch> Matches
    {
        get => field ?? [];
        init;
    }
}

/// <param name="Named">Whether the pattern is the package's own name, not a glob.</param>
/// <param name="Range">What was typed after the pattern.</param>
internal sealed record UpMatch(string Package, bool Named, string? Range = null);

internal sealed record UpPrepareResult(IReadOnlyList<Lookup> Lookups) : Result;

/// <summary>Picks the entries that <c>yarn up</c> updates, and says what to look up for each.</summary>
internal static class UpPrepare
{
    public static Outcome<UpPrepareResult> Run(CatalogStore store, UpPrepareRequest request)
    {
        if (!store.IsUpToDate)
            return store.OutOfDate();

        var references = request
            .ReadWorkspaces()
            .SelectMany(workspace => workspace.Dependencies)
            .Where(dependency => dependency.IsInstalled && Ranges.IsReference(dependency.Range))
            .ToLookup(dependency => dependency.Key, dependency => dependency.Range);
        List<Lookup> lookups = [];
        List<Diagnostic> problems = [];
        foreach (var match in request.Matches.GroupBy(match => match.Package).Select(Decisive))
        {
            var reached = ReachedEntries(match.Package, references[match.Package], store.Catalogs, problems);
            var entry = Pick(match, reached, request.Group, store.Catalogs, problems);
            var lookup = entry is null ? null : LookupFor(entry, match, store.Policy, problems);
            if (lookup is not null)
                lookups.Add(lookup);
        }
        return new UpPrepareResult(lookups) { Problems = problems };
    }

    /// <summary>Of several patterns for one package, its own name wins over a glob, and then the last.</summary>
    private static UpMatch Decisive(IEnumerable<UpMatch> matches) =>
        matches.LastOrDefault(match => match.Named) ?? matches.Last();

    /// <summary>The entries that references reach, each in the group where its line is written.</summary>
    private static List<Entry> ReachedEntries(
        string package,
        IEnumerable<string> references,
        CatalogSet catalogs,
        List<Diagnostic> problems
    )
    {
        List<Entry> entries = [];
        foreach (var reference in references.Distinct())
        {
            if (catalogs.FindReferenced(reference, package) is { } entry)
                entries.Add(catalogs.Original(entry));
            else
                problems.Add(CommandProblems.ReferenceLeft(package, reference));
        }
        return [.. entries.Distinct()];
    }

    private static Entry? Pick(
        UpMatch match,
        List<Entry> reached,
        string? group,
        CatalogSet catalogs,
        List<Diagnostic> problems
    )
    {
        if (reached.Count == 0)
            return null;
        if (group is null && reached.Count == 1)
            return reached[0];

        var inGroup = group is null ? null : catalogs.Find(GroupName.Parse(group), match.Package);
        var picked = inGroup is null ? null : catalogs.Original(inGroup);
        if (picked is not null && reached.Contains(picked))
            return picked;

        var names = catalogs
            .Groups.Where(each => reached.Exists(entry => entry.Group == each.Name))
            .Select(each => each.Name.ToString())
            .ToList();
        if (group is null)
            problems.Add(CommandProblems.SeveralGroups(match.Package, names, match.Named));
        else if (match.Named)
            problems.Add(CommandProblems.NotUsedFromGroup(match.Package, group, names));
        return null;
    }

    private static Lookup? LookupFor(Entry entry, UpMatch match, Policy policy, List<Diagnostic> problems)
    {
        var registry = Selection.RegistryOf(entry);
        var replacesWhole = match is { Named: true, Range: not null };
        if (registry is null && !replacesWhole)
        {
            problems.Add(
                CommandProblems.EntryLeft(
                    entry.Location,
                    entry.Package,
                    entry.Range,
                    "it names no version in a registry"
                )
            );
            return null;
        }

        var staysInRegistry = registry is not null && (match.Range is null || Ranges.IsLiteral(match.Range));
        var name = staysInRegistry ? registry!.Package : entry.Package;
        var mayBeHeld = !match.Named && policy.Updates.Count > 0;
        return new Lookup(entry.Group.Text, entry.Package, entry.Range, name, match.Range, registry?.Modifier)
        {
            ByGlob = !match.Named,
            VersionsIn = mayBeHeld ? Candidates.RangeAbove(registry!.Selector) : null,
        };
    }
}
