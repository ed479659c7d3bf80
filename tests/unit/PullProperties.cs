using System.Text.Json;
using CsCheck;

namespace Catalogs.Tests;

public class PullProperties
{
    private static readonly string[] Groups =
    [
        "root",
        "root/x",
        "stable",
        "stable/canary",
        "stable/canary/next",
        "stable/lts",
        "beta",
    ];

    /// <summary>
    /// For each group, nothing (it is absent) or a version from 0 (no entry of its own) to 3 for each of four packages.
    /// </summary>
    private static readonly Gen<int[]?[]> AnyCatalogs = Gen.Frequency<int[]?>(
        (4, Gen.Int[0, 3].Array[4]),
        (1, Gen.Const((int[]?)null))
    ).Array[Groups.Length];

    /// <summary>The rcs that inheritance can express are exactly those that some catalogs.yml flattens to.</summary>
    [Fact]
    public void Pulling_any_rc_that_inheritance_can_express_leaves_it_untouched_and_up_to_date() =>
        Gen.Select(AnyCatalogs, AnyCatalogs)
            .ForAll(400, input =>
            {
                var (ours, theirs) = input;
                // Root always has an entry: an rc with no catalogs at all is refused, as is dropping a child that would
                // inherit.
                (ours[0], theirs[0]) = ([1, .. ours[0]?[1..] ?? []], [2, .. theirs[0]?[1..] ?? []]);
                theirs =
                [
                    .. theirs.Select(
                        (versions, index) =>
                            versions ?? (Has(ours, index) && Flattened(ours, index).Count == 0 ? [] : null)
                    ),
                ];

                using var project = new TemporaryProject();
                var flattened = Enumerable
                    .Range(0, Groups.Length)
                    .Where(index => Has(theirs, index))
                    .ToDictionary(index => Groups[index], index => Flattened(theirs, index));
                var rc = JsonSerializer.Serialize(
                    new
                    {
                        catalog = flattened["root"],
                        catalogs = flattened
                            .Where(group => group.Key != "root" && group.Value.Count > 0)
                            .ToDictionary(),
                    }
                );
                project[".yarnrc.yml"] = rc;
                project["catalogs.yml"] = Write(ours);

                project.Succeed("pull");
                project.Succeed("apply --check");
                Assert.Equal(rc, project[".yarnrc.yml"]);
                var pulled = project["catalogs.yml"];
                foreach (var index in Enumerable.Range(0, Groups.Length).Where(index => Has(ours, index)))
                {
                    Assert.Contains($"# above {Groups[index]}\n", pulled, StringComparison.Ordinal);
                    if (Has(theirs, index) && Flattened(theirs, index).Count > 0)
                        Assert.Contains($"# inside {Groups[index]}\n", pulled, StringComparison.Ordinal);
                }
            });

    private static bool IsWithin(int group, int ancestor) =>
        group == ancestor || Groups[group].StartsWith(Groups[ancestor] + "/", StringComparison.Ordinal);

    private static bool Has(int[]?[] catalogs, int group) =>
        Enumerable.Range(0, Groups.Length).Any(other => catalogs[other] is not null && IsWithin(other, group));

    private static IEnumerable<(string Package, string Range)> Own(int[]? versions) =>
        (versions ?? [])
            .Select((version, package) => (Package: $"p{package}", Range: $"^{version}.0.0"))
            .Where(entry => entry.Range != "^0.0.0");

    private static Dictionary<string, string> Flattened(int[]?[] catalogs, int group) =>
        Enumerable
            .Range(0, Groups.Length)
            .Where(ancestor => IsWithin(group, ancestor))
            .SelectMany(ancestor => Own(catalogs[ancestor]))
            .GroupBy(entry => entry.Package)
            .ToDictionary(alike => alike.Key, alike => alike.Last().Range);

    private static string Write(int[]?[] catalogs) =>
        "list:\n"
        + string.Concat(
            Enumerable
                .Range(0, Groups.Length)
                .Where(index => Has(catalogs, index))
                .Select(index =>
                    $"  # above {Groups[index]}\n  {Groups[index]}:\n    # inside {Groups[index]}\n{string.Concat(Own(catalogs[index]).Select(entry => $"    {entry.Package}: {entry.Range}\n"))}"
                )
        );
}
