using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using CsCheck;

namespace Catalogs.Tests;

/// <summary>Holds each look-up that goes through an index to the scan that it stands for.</summary>
public class PatternIndexTests
{
    private static readonly Location Anywhere = new SourceFile("catalogs.yml", []).At(0);

    private static readonly Gen<string> Name = Path(["a", "b", "ab", "ba", "a.b", "@s", "@t", ".a", "(a)", "."]);

    private static readonly Gen<string> Pattern = Gen.OneOf(
        Name,
        Path(["a", "b", "@s", "@*", "*", "**", "a*", "*b", "a*b", "?", "?a", "{a,b}", "{a,b*}", "{,a/}b", ".", ""])
    );

    private static readonly Gen<List<PackagePattern>> Packages = Pattern.Select(text => new PackagePattern(text)).List[
        0,
        3
    ];

    private static readonly Gen<List<WorkspacePattern>> Patterns = Pattern
        .Where(text => Glob.Parse(text) is not null)
        .Select(text => new WorkspacePattern(text, Glob.Parse(text)!, Anywhere))
        .List[0, 3];

    private static readonly Gen<Dependency> Dependency = Gen.Select(
        Gen.Enum<Field>(),
        Name,
        Gen.OneOfConst("^1", "catalog:"),
        (field, name, range) => new Dependency(field, name, range)
    );

    private static readonly Gen<Workspace> Workspace = Gen.Select(
        Name,
        Name.Null(),
        Dependency.List[0, 4],
        (path, name, dependencies) => new Workspace(path, name, dependencies)
    );

    private static readonly Gen<GroupName> Group = Path(["a", "ab", "root", ""]).Select(text => new GroupName(text));

    [Fact]
    public void The_rules_for_a_package_are_those_that_match_it() =>
        Gen.Select(Packages.Null().List[0, 12], Name.List[20])
            .ForAll(500, each =>
            {
                var (rules, names) = each;
                var index = PatternIndex.Of(rules);
                foreach (var name in names)
                {
                    var scanned = Enumerable
                        .Range(0, rules.Count)
                        .Where(at => rules[at] is null || Names(rules[at]!, name));
                    Assert.Equal(scanned, index.Matching(name));
                }
            });

    [Fact]
    public void The_rules_for_a_workspace_are_those_that_match_it() =>
        Gen.Select(Patterns.List[0, 12], Workspace.List[20])
            .ForAll(500, each =>
            {
                var (rules, workspaces) = each;
                var index = PatternIndex.Of(rules);
                foreach (var workspace in workspaces)
                {
                    var scanned = Enumerable.Range(0, rules.Count).Where(at => Names(rules[at], workspace));
                    Assert.Equal(scanned, index.Matching(workspace));
                }
            });

    [Fact]
    public void An_exception_covers_its_packages_in_its_workspaces_and_is_unused_without_a_literal_there() =>
        Gen.Select(
                Gen.Select(Packages, Patterns.Null(), (a, b) => new ExceptionRule(a, b, Anywhere)).List[0, 8],
                Workspace.List[0, 8]
            )
            .ForAll(500, each =>
            {
                var (rules, workspaces) = each;
                var exceptions = new Exceptions(rules);
                HashSet<ExceptionRule> used = [];
                foreach (var workspace in workspaces)
                {
                    foreach (var (field, package, range, _, _) in workspace.Dependencies)
                    {
                        var covering = rules.FindAll(rule =>
                            Names(rule.Packages, package)
                            && (rule.Workspaces is null || Names(rule.Workspaces, workspace))
                        );
                        Assert.Equal(covering.Count > 0, exceptions.In(workspace)(package));
                        if (field != Field.Resolutions && Ranges.IsLiteral(range))
                            used.UnionWith(covering);
                    }
                }
                Assert.Equal(rules.Where(rule => !used.Contains(rule)), exceptions.Unused(workspaces));
            });

    [Fact]
    public void The_first_update_rule_and_the_first_placement_win() =>
        Gen.Select(
                Gen.Select(Group.List[0, 3].Null(), Packages.Null(), (a, b) => new UpdateRule(a, b, Bump.None)).List[
                    0,
                    8
                ],
                Gen.Select(Group, Packages, (a, b) => new Placement(a, b)).List[0, 8],
                Group,
                Name.List[10]
            )
            .ForAll(300, each =>
            {
                var (updates, placements, group, names) = each;
                var policy = new Policy { Updates = updates, Placements = placements };
                foreach (var name in names)
                {
                    var naming = updates.FindAll(rule => rule.Packages is null || Names(rule.Packages, name));
                    Assert.Same(
                        naming.Find(rule => rule.Groups?.Contains(group) != false),
                        policy.RuleFor(group, name)
                    );
                    Assert.Same(naming.Find(rule => rule.Groups is null), policy.RuleFor(null, name));
                    Assert.Equal(
                        placements.Find(placed => Names(placed.Packages, name))?.Group,
                        policy.PlacementOf(name)
                    );
                }
            });

    [Fact]
    public void A_workspace_that_is_covered_gets_its_first_rule() =>
        Gen.Select(
                Patterns,
                Patterns,
                Gen.Select(Patterns, Gen.Enum<Usage>(), (a, b) => new Rule(a, b)).List[0, 6],
                Workspace.List[0, 8]
            )
            .ForAll(300, each =>
            {
                var (included, ignored, rules, workspaces) = each;
                var policy = new Policy
                {
                    Included = included,
                    Ignored = ignored,
                    Rules = rules,
                };
                foreach (var workspace in workspaces)
                {
                    var isCovered = !Names(ignored, workspace) && (included.Count == 0 || Names(included, workspace));
                    var usage = isCovered ? rules.Find(rule => Names(rule.Workspaces, workspace))?.Usage : null;
                    var found = policy.For(workspace, CatalogSet.Flat([]));
                    Assert.Equal((isCovered, usage), (found.IsCovered, found.Rule));
                }
                var all = included.Concat(ignored).Concat(rules.SelectMany(rule => rule.Workspaces));
                Assert.Equal(all.Where(pattern => !workspaces.Exists(pattern.Matches)), policy.Unmatched(workspaces));
            });

    [Fact]
    public void A_package_is_claimed_by_the_families_that_match_it() =>
        Gen.Select(Packages.Select(packages => new Family(packages, Anywhere)).List[0, 8], Name.List[10])
            .ForAll(300, each =>
            {
                var (all, names) = each;
                var families = new Families(all);
                foreach (var name in names)
                {
                    var scanned = all.FindAll(family => Names(family.Packages, name));
                    Assert.Equal(scanned.ToHashSet(), families.Claiming(name).ToHashSet());
                    Assert.Same(families.Claiming(name).FirstOrDefault(), families.Of(name));
                }
            });

    private static Gen<string> Path(string[] segments) =>
        Gen.OneOfConst(segments).Array[1, 3].Select(parts => string.Join('/', parts));

    private static bool Names(IEnumerable<PackagePattern> patterns, string package) =>
        patterns.Any(pattern => pattern.Matches(package));

    private static bool Names(IEnumerable<WorkspacePattern> patterns, Workspace workspace) =>
        patterns.Any(pattern => pattern.Matches(workspace));
}
