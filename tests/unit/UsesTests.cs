using Catalogs.Model;
using CsCheck;

namespace Catalogs.Tests;

public class UsesTests
{
    private static readonly string[] Groups = ["", "root/x", "a", "a/b", "a/b/c", "ab"];
    private static readonly Gen<string> Package = Gen.OneOfConst("p", "q", "r");

    private static readonly Gen<string> Range = Gen.OneOfConst([
        "^1",
        "catalog:none",
        "patch:p@catalog:a#./p.patch",
        .. Groups.Select(group => $"catalog:{group}"),
    ]);

    private static readonly Gen<OutsideDependency> Reference = Gen.Select(
        Gen.OneOfConst("w1", "w2", "w3", "rc", "other"),
        Package,
        Range,
        (owner, package, range) => new OutsideDependency(owner, owner, "", package, range)
    );

    [Fact]
    public void Each_owner_that_reaches_an_entry_through_a_group_counts_once() =>
        Gen.Select(Package.List[0, 2].Array[Groups.Length], Reference.List[0, 20], Reference.List[0, 8])
            .ForAll(300, each =>
            {
                var (packages, declared, outside) = each;
                var catalogs = CatalogSet.Resolve([.. Groups.Zip(packages, Define)], inherits: true, out _)!;
                var workspaces = declared
                    .GroupBy(reference => reference.Owner)
                    .Select(owned => new Workspace(
                        owned.Key,
                        null,
                        [.. owned.Select(one => new Dependency(default, one.Package, one.Range))]
                    ));
                var uses = new Uses(catalogs, workspaces, outside);

                foreach (var group in catalogs.Groups)
                {
                    foreach (var entry in group.Entries.Values)
                    {
                        var reaching = declared
                            .Concat(outside)
                            .Where(reference =>
                                GroupName.UsedBy(reference.Range) is { } named
                                && catalogs.Find(named, reference.Package) == entry
                                && named.Lineage().Contains(group.Name)
                            );
                        Assert.Equal(reaching.DistinctBy(one => one.Owner).Count(), uses.Count(entry, group.Name));
                    }
                }
            });

    private static GroupDefinition Define(string group, List<string> packages) =>
        new(new(group), [.. packages.Distinct().Select(package => new Entry(new(group), package, "^1"))]);
}
