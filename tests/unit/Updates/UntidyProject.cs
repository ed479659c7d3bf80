using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.CatalogsYml;

namespace Catalogs.Tests;

/// <summary>
/// A seeded project against a registry with prereleases, tags, deprecations, dates and gaps, with random forms, groups,
/// policies, resolutions, families and peers. It is installed, at versions that are often behind.
/// </summary>
internal sealed class UntidyProject
{
    public static readonly string[] Packages = ["a", "b", "c", "d", "e"];
    public static readonly string[] Groups = ["root", "root/child", "root/child/leaf", "other"];

    private static readonly string[] Versions =
    [
        "0.1.0",
        "0.1.1",
        "0.2.0",
        "1.0.0-beta.1",
        "1.0.0-beta.2",
        "1.0.0-rc.1",
        "1.0.0",
        "1.0.1",
        "1.0.2",
        "1.1.0",
        "1.1.1",
        "1.9.0",
        "2.0.0-rc.1",
        "2.0.0-rc.2",
        "2.0.0",
        "2.1.0",
        "3.0.0",
    ];
    private static readonly string[] Levels = ["none", "patch", "patch", "minor", "minor", "major"];

    private readonly Random random;
    private readonly Dictionary<string, List<string>> published;
    private readonly List<string> locks = [];

    /// <param name="isReversed">Whether the same project has its entries, and its registry's answers, the other way round.</param>
    public UntidyProject(int seed, bool isReversed = false)
    {
        random = new Random(seed);
        published = Packages.ToDictionary(
            name => name,
            _ => Versions.Where(version => version == "1.0.0" || Chance(0.6)).ToList()
        );
        var entries = Groups.ToDictionary(
            group => group,
            group =>
                Packages
                    .Where(_ => Chance(group == "root" ? 0.9 : 0.3))
                    .Select(name => $"{name}: \"{RangeOf(name)}\"")
                    .ToList()
        );
        var rules = Enumerable
            .Range(0, random.Next(4))
            .Select(_ =>
                $"{{{Pick("", $"groups: [{Pick(Groups)}], ", $"packages: [{Pick(Packages)}], ")}allow: {Pick(Levels)}}}"
            );
        Family = Chance(0.4) ? ["a", "b"] : [];
        RespectsPeers = Chance(0.5);
        var catalogs =
            $"options: {{validation: off, respectPeers: {RespectsPeers}}}\nupdates: [{string.Join(", ", rules)}]\ntogether: [{(Family.Length > 0 ? "[a, b]" : "")}]\nlist:\n"
            + string.Concat(
                Groups.Select(group =>
                    $"  {group}: {{{string.Join(", ", isReversed ? Enumerable.Reverse(entries[group]) : entries[group])}}}\n"
                )
            );

        var set = CatalogsFile.Read(Support.Source(catalogs), [])!.Catalogs;
        var workspaces = Enumerable
            .Range(0, 3)
            .Select(index => WorkspaceOf($"w{index}", set[GroupName.Parse(Pick(Groups))]!))
            .ToArray();
        Project = new Monorepo(catalogs, workspaces);
        Project.Yarn.AnswersBackwards = isReversed;
        foreach (var name in Packages)
            Project.Publish(name, Describe(name));
        var held = Pick(Packages);
        Project.Publish("user", $"1.0.0[{held} {RangeOf(held, "^")}]");
        var forced = Pick(Packages);
        if (Chance(0.25))
            Project.WithResolutions($"{Pick(forced, $"w0/{forced}", $"{forced}@catalog:")} {RangeOf(forced, "")}");
        Project.Install(locks);
    }

    public Monorepo Project { get; }
    public string[] Family { get; }
    public bool RespectsPeers { get; }

    private bool Chance(double share) => random.NextDouble() < share;

    private string Pick(params IReadOnlyList<string> choices) => choices[random.Next(choices.Count)];

    private string RangeOf(string name, string? modifier = null)
    {
        var version = published[name][random.Next(published[name].Count * 2 / 3 + 1)];
        var major = version.Split('.')[0];
        var range =
            modifier is not null || version.Contains('-') || Chance(0.75)
                ? (modifier ?? Pick("^", "^", "~", "")) + version
                : Pick($"^{major}", $"{major}.x", $">={version}", "*", $"^{version} || ^9.0.0");
        var parsed = ParsedRange.Of(name, range)!;
        locks.Add(
            $"{name}@{range} {(Chance(0.5) ? version : Pick([.. published[name].Where(each => parsed.Admits(VersionNumber.Parse(each)!))]))}"
        );
        return range;
    }

    private string WorkspaceOf(string name, Group group)
    {
        var listed = Packages
            .Where(_ => Chance(0.7))
            .Select(each =>
                $"{each} {(group.Entries.ContainsKey(each) && Chance(0.9) ? group.Name.Reference : RangeOf(each, "^"))}"
            );
        return $"{name}: {string.Join(", ", listed.Append("user 1.0.0"))}";
    }

    private string Describe(string name)
    {
        var versions = published[name].ToList();
        // Now and then a version is published out of turn.
        var moved = random.Next(versions.Count - 1 is > 0 and var last ? last : 1);
        if (Chance(0.3) && versions.Count > 1)
            versions.Reverse(moved, 2);
        var (latest, next, host) = (Chance(0.25) ? Pick(versions) : null, Pick(versions), Pick(Packages));
        var hasPeer = host != name && Chance(0.6);
        return string.Join(
            ' ',
            versions.Select(version =>
                version
                + (Chance(0.12) ? "!" : "")
                + (version == versions[^1] && Chance(0.3) ? "?" : "")
                + (version == latest ? "#latest" : "")
                + (version == next ? "#next" : "")
                + (hasPeer ? $"({host} {Pick("^1", "^1 || ^2", ">=1", "<2", "^2 || ^3", "*")})" : "")
            )
        );
    }
}
