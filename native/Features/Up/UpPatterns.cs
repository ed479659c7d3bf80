using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Up;

/// <param name="Named">Whether the pattern is the package's own name, not a glob.</param>
/// <param name="Range">What was typed after the pattern.</param>
internal sealed record UpMatch(string Package, bool Named, string? Range = null);

/// <param name="Matches">The packages with entries that each pattern matches, in the order of the patterns.</param>
/// <param name="ForYarn">The rest, which is Yarn's to update.</param>
/// <param name="WithRange">All the packages for which a range was typed.</param>
internal sealed record Matched(List<UpMatch> Matches, CommandQuestion ForYarn, HashSet<string> WithRange)
{
    /// <summary>The literals that globs match, which are the planner's, as entries are.</summary>
    public required List<Target> ByGlobs { get; init; }

    /// <summary>Those that Yarn updates.</summary>
    public required List<Declared> ByNames { get; init; }
}

/// <summary>The arguments of <c>yarn up</c>, and what they match.</summary>
/// <param name="Group">That of <c>--catalog</c>.</param>
internal sealed record UpPatterns(IReadOnlyList<string> Words, Group? Group)
{
    /// <summary>The words that may be a package's own name.</summary>
    public HashSet<string> Named { get; } =
    [.. Words.Select(word => PackageName.Split(word).Package).Where(name => PackageName.IsValid(name))];

    public static Outcome<UpPatterns> Read(UpRequest request, CatalogSet catalogs)
    {
        var flag = CatalogFlag.Read("up", request.Packages, request.Group, request.BareCatalog, catalogs);
        if (flag.IsRefused)
            return flag.Refusal;
        if (flag.Value.Packages.FirstOrDefault(word => !IsPattern(word)) is { } malformed)
            return UpProblems.NotAPattern(malformed);
        if (flag.Value.Group is null)
            return new UpPatterns(flag.Value.Packages, null);
        var group = Arguments.ExistingGroup(flag.Value.Group, catalogs);
        return group.IsRefused ? group.Refusal : new UpPatterns(flag.Value.Packages, group.Value);
    }

    /// <summary>
    /// Whether a command may be about an entry. Update bots run one for a literal beside an rc that they edited.
    /// </summary>
    public static bool MayMatchReference(LoadedProject project, UpRequest request)
    {
        var referenced = Declared
            .In(project.Workspaces)
            .Where(each => Ranges.IsReference(each.Range))
            .Select(each => each.Dependency.Package)
            .ToHashSet();
        var patterns = request
            .Packages.Select(PackageName.Split)
            .Where(each => !Ranges.IsReference(each.Range ?? ""))
            .Select(each => new PackagePattern(each.Package));
        return request.Group is not null
            || request.BareCatalog is not null
            || patterns.Any(pattern => !pattern.IsPlain || referenced.Any(pattern.Matches));
    }

    public static bool IsExcepted(CatalogStore store, Workspace workspace, Dependency dependency) =>
        Ranges.IsLiteral(dependency.Range) && store.Policy.Exceptions.In(workspace)(dependency.Key);

    /// <param name="modifier">See <see cref="Target.Modifier"/>.</param>
    public Matched Match(LoadedProject project, string? modifier, IYarn yarn)
    {
        var store = project.Store;
        var declared = Declared
            .In(project.Workspaces)
            .Where(each => each.Dependency.Field != Field.PeerDependencies)
            .ToLookup(each => each.Dependency.Package);
        // The command that mends a split family has to work on a group that nothing uses yet.
        var members = Group?.Entries.Keys.Where(package => store.Policy.Families.Of(package) is not null).ToList()
            ?? [];
        List<string> names = [.. declared.Select(each => each.Key).Union(members)];

        List<UpMatch> matches = [];
        List<string> forYarn = [];
        List<Declared> hidden = [];
        HashSet<string> withRange = [];
        List<Target> byGlobs = [];
        List<Declared> byNames = [];
        foreach (var word in Words)
        {
            var (glob, range) = PackageName.Split(word);
            var pattern = new PackagePattern(glob);
            var packages = pattern.IsPlain
                ? names.FindAll(pattern.Matches)
                : yarn.Match(new MatchQuestion(glob, names));
            withRange.UnionWith(range is null ? [] : packages);

            // "a@catalog:beta" moves workspaces to another group, which Yarn does as it is.
            var movesReferences = Ranges.IsReference(range ?? "");
            var withEntries = packages
                .Where(package =>
                    !movesReferences
                    && (members.Contains(package) || declared[package].Any(each => Ranges.IsReference(each.Range)))
                )
                .ToList();
            matches.AddRange(withEntries.Select(package => new UpMatch(package, package == glob, range)));

            var byIsOurs = packages
                .SelectMany(package => declared[package])
                .Where(each => each.Dependency.IsInstalled)
                .ToLookup(IsOurs);
            hidden.AddRange(
                byIsOurs[true]
                    .Where(each =>
                        Group is not null || !Ranges.IsLiteral(each.Range) || !Named.Contains(each.Dependency.Key)
                    )
            );
            var isYarns = Named.Contains(glob) || movesReferences;
            if (isYarns && !movesReferences)
                byNames.AddRange(byIsOurs[false]);
            // Of two globs for one literal, the last decides.
            if (!isYarns)
                byGlobs.InsertRange(
                    0,
                    byIsOurs[false]
                        .Where(each => !Named.Contains(each.Dependency.Key) && GroupName.UsedBy(each.Range) is null)
                        .Select(each => Target.Of(each, Intent.Glob) with { Typed = range, Modifier = modifier })
                );

            // A pattern that matches nothing is for Yarn to report.
            if (byIsOurs[false].Any() ? isYarns : withEntries.Count == 0 && !byIsOurs[true].Any())
                forYarn.Add(word);

            bool IsOurs(Declared each) =>
                Ranges.IsReference(each.Range)
                    ? !movesReferences
                    : (Group is not null || each.Dependency.Key != glob)
                        && IsExcepted(store, each.Workspace, each.Dependency);
        }
        return new Matched(
            matches,
            new CommandQuestion(forYarn, hidden.ConvertAll(each => StagedDependency.Of(each.To(each.Range)))),
            withRange
        )
        {
            ByGlobs = byGlobs,
            ByNames = byNames,
        };
    }

    /// <summary>Yarn's rule for a descriptor, in which a name may be anything without an <c>@</c> or a slash.</summary>
    private static bool IsPattern(string word)
    {
        var (name, range) = PackageName.Split(word);
        return range is not "" && name.Split('/') is [[not '@', ..]] or [['@', _, ..], [_, ..]];
    }
}
