using Catalogs.Model;
using Catalogs.Text;
using CsCheck;

namespace Catalogs.Tests;

public class UsesTests
{
    private static readonly string[] Groups = ["", "root/x", "a", "a/b", "a/b/c", "ab"];
    private static readonly SourceFile File = Support.Source(new string(' ', 100));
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
    public void Each_owner_that_reaches_an_entry_or_its_line_counts_once() =>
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
                                EntryOf(reference) == entry && NameIn(reference).Lineage().Contains(group.Name)
                            );
                        Assert.Equal(reaching.DistinctBy(one => one.Owner).Count(), uses.Count(entry, group.Name));

                        var owners = declared
                            .Concat(outside)
                            .Where(reference => EntryOf(reference)?.Location == entry.Location)
                            .Select(reference => reference.Owner);
                        Assert.Equal(owners.Distinct().Order(), uses.OwnersOf(entry).Order());
                        Assert.Equal(owners.Any(), uses.Reach(entry));
                    }
                }

                Entry? EntryOf(OutsideDependency reference) =>
                    Ranges.ReferenceIn(reference.Range) is { } range
                        ? catalogs.FindReferenced(range, reference.Package)
                        : null;

                static GroupName NameIn(OutsideDependency reference) => GroupName.UsedBy(reference.Range)!;
            });

    /// <summary>The groups "a" and "ab" share their lines, as they would through a YAML alias.</summary>
    private static GroupDefinition Define(string group, List<string> packages)
    {
        var start = 10 * Array.IndexOf(Groups, group == "ab" ? "a" : group);
        var entries = packages
            .Distinct()
            .Select(package => new Entry(new(group), package, "^1", File.At(start + package[0] - 'p')));
        return new(new(group), [.. entries]);
    }
}
