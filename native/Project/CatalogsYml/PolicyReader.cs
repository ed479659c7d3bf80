using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Shapes;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

/// <summary>Reads <c>options</c>, and has the lists of rules read.</summary>
/// <param name="groups">Null when <c>list</c> is broken, so that names cannot be checked.</param>
internal sealed class PolicyReader(ShapeReader shapes, HashSet<GroupName>? groups)
{
    private static readonly string[] OptionKeys =
    [
        "default",
        "validation",
        "includedWorkspaces",
        "ignoredWorkspaces",
        "peerReferences",
        "respectPeers",
        "require",
        "placement",
        "sync",
        "prune",
    ];

    public Policy Read(YamlMap root)
    {
        var lists = new RulesReader(shapes);
        var policy = new Policy
        {
            Rules = lists.Validation(root["validation"]),
            Exceptions = lists.Exceptions(root["exceptions"]),
            Updates = lists.Updates(root["updates"], name => ReadGroup(name.Value, name)),
            Families = shapes.Families(root["together"]),
            Skips = lists.Skips(root["skip"]).ToLookup(skip => skip.Package),
            Verify = lists.Verify(root["verify"]),
            Level = root["validation"] is YamlSequence ? Level.Off : Level.Warn,
        };
        var options = shapes.Map(root["options"], "'options'", "a map");
        if (options is null)
            return policy;

        shapes.WarnOfUnknownKeys(options, OptionKeys);
        policy = ReadDefaults(options["default"], policy);
        policy = ReadLevels(options["validation"], policy);
        return policy with
        {
            Included = shapes.WorkspacePatterns(options["includedWorkspaces"], "'includedWorkspaces'"),
            Ignored = shapes.WorkspacePatterns(options["ignoredWorkspaces"], "'ignoredWorkspaces'"),
            PeerReferences = ReadOption(options, "peerReferences", ("true", true), ("false", false)),
            RespectPeers = !ReadOption(options, "respectPeers", ("true", false), ("false", true)),
            Require = ReadOption(
                options,
                "require",
                ("listed", Requirement.Listed),
                ("shared", Requirement.Shared),
                ("all", Requirement.All)
            ),
            Sync = ReadOption(options, "sync", ("manual", SyncMode.Manual), ("auto", SyncMode.Auto)),
            PrunesOnRemove = ReadOption(options, "prune", ("manual", false), ("auto", true)),
            Placements = ReadPlacements(options["placement"]),
        };
    }

    /// <summary>Its groups need not exist: the first entry that goes to one creates it.</summary>
    private List<Placement> ReadPlacements(YamlNode? node)
    {
        List<Placement> placements = [];
        foreach (var (name, pair) in shapes.Map(node, "'placement'", "a map of groups to packages")?.Entries ?? [])
        {
            if (!GroupName.IsValid(name))
                shapes.Report(CatalogProblems.InvalidGroupName(shapes.At(pair.Key), name));
            placements.Add(
                new Placement(GroupName.Parse(name), shapes.PackagePatterns(pair.Value, $"The placement '{name}'"))
            );
        }
        return placements;
    }

    /// <summary>An option that is one of some words. Absent or wrong, it has its type's default.</summary>
    private T ReadOption<T>(YamlMap options, string key, params (string Word, T Value)[] words)
        where T : struct
    {
        var node = options[key];
        return node is null or { IsNull: true } ? default : shapes.Word(node, $"'options.{key}'", words) ?? default;
    }

    private Policy ReadDefaults(YamlNode? node, Policy policy)
    {
        if (node is YamlScalar word && word.Value.Equals("max", StringComparison.OrdinalIgnoreCase))
            return policy with { DefaultsToMostUsed = true };
        var names = shapes.Texts(node, "'default'", "a group name, a list of them, or max");
        // Root may be named before its first entry creates it.
        var defaults = names.Select(name => name.Value == "root" ? GroupName.Root : ReadGroup(name.Value, name));
        return policy with { Defaults = [.. defaults.Distinct()] };
    }

    private Policy ReadLevels(YamlNode? node, Policy policy)
    {
        if (node is null or { IsNull: true })
            return policy;
        if (node is not YamlMap map)
            return policy with { Level = ReadLevel(node, "'options.validation'") };

        Dictionary<GroupName, Level> levels = [];
        foreach (var (name, pair) in map.Entries)
            levels[ReadGroup(name, pair.Key)] = ReadLevel(pair.Value, $"The level of '{name}'");
        return policy with { Level = Level.Warn, GroupLevels = levels };
    }

    private Level ReadLevel(YamlNode node, string what) =>
        shapes.Word(node, what, ("warn", Level.Warn), ("strict", Level.Strict), ("off", Level.Off)) ?? Level.Warn;

    /// <summary>Like every option value, a group's name matches in any letter case; the exact spelling wins.</summary>
    private GroupName ReadGroup(string text, YamlNode node)
    {
        var name = GroupName.Parse(text);
        if (groups is null || (text.Length > 0 && groups.Contains(name)))
            return name;
        var alike = groups.Where(group => text.Equals(group.ToString(), StringComparison.OrdinalIgnoreCase)).ToList();
        if (alike.Count == 1)
            return alike[0];

        var known = groups.Take(1000).Select(group => group.ToString()).ToList();
        shapes.Report(CatalogProblems.UnknownGroup(shapes.At(node), text, known));
        return name;
    }
}
