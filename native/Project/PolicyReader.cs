using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Yaml;

namespace Catalogs.Project;

/// <summary>Reads <c>options</c> and <c>validation</c>.</summary>
/// <param name="groups">Null when <c>list</c> is broken, so that names cannot be checked.</param>
internal sealed class PolicyReader(ShapeReader shapes, HashSet<GroupName>? groups)
{
    private const string UsageKey = "catalog_protocol_usage";

    private static readonly (string, Usage)[] Usages =
    [
        ("strict", Usage.Strict),
        ("warn", Usage.Warn),
        ("optional", Usage.Optional),
        ("restrict", Usage.Restrict),
    ];

    public Policy Read(YamlMap root)
    {
        var rules = ReadRules(root["validation"]);
        var policy = new Policy { Rules = rules, Level = root["validation"] is YamlSequence ? Level.Off : Level.Warn };
        var options = shapes.Map(root["options"], "'options'", "a map");
        if (options is null)
            return policy;

        shapes.WarnOfUnknownKeys(
            options,
            "default",
            "validation",
            "includedWorkspaces",
            "ignoredWorkspaces",
            "peerReferences"
        );
        policy = ReadDefaults(options["default"], policy);
        policy = ReadLevels(options["validation"], policy);
        return policy with
        {
            Included = ReadPatterns(options["includedWorkspaces"], "'includedWorkspaces'"),
            Ignored = ReadPatterns(options["ignoredWorkspaces"], "'ignoredWorkspaces'"),
            PeerReferences = ReadOption(options, "peerReferences", ("true", true), ("false", false)),
        };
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
        return policy with { Defaults = [.. names.Select(name => ReadGroup(name.Value, name)).Distinct()] };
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

    private List<WorkspacePattern> ReadPatterns(YamlNode? node, string what)
    {
        List<WorkspacePattern> patterns = [];
        foreach (var scalar in shapes.Texts(node, what, "a list of workspace patterns"))
        {
            if (Glob.Parse(scalar.Value) is { } glob)
                patterns.Add(new WorkspacePattern(scalar.Value, glob, shapes.At(scalar)));
            else
                shapes.Report(CatalogProblems.UnsupportedPattern(shapes.At(scalar), scalar.Value));
        }
        return patterns;
    }

    private List<Rule> ReadRules(YamlNode? node)
    {
        if (node is YamlSequence list)
            return [.. list.Items.Select(ReadRule).OfType<Rule>()];
        if (node is { IsNull: false })
            shapes.WrongType(
                node,
                "'validation'",
                "a list of rules (a level for the whole project goes in 'options.validation')"
            );
        return [];
    }

    private Rule? ReadRule(YamlNode node)
    {
        if (node.Resolved is not YamlMap rule)
        {
            shapes.WrongType(node, "A validation rule", "a map with 'workspaces' and 'rules'");
            return null;
        }

        shapes.WarnOfUnknownKeys(rule, "workspaces", "rules");
        var patterns = ReadPatterns(rule["workspaces"], "'workspaces'");
        if (rule["workspaces"] is null or { IsNull: true })
            shapes.Report(CatalogProblems.IncompleteRule(shapes.At(node), "workspaces", "workspaces: [\"*\"]"));

        var usage = ReadUsage(rule, node);
        return usage is null ? null : new Rule(patterns, usage.Value);
    }

    private Usage? ReadUsage(YamlMap rule, YamlNode written)
    {
        var settings = shapes.Map(rule["rules"], "'rules'", $"a map with '{UsageKey}'");
        if (settings is not null)
            shapes.WarnOfUnknownKeys(settings, UsageKey);
        if (settings?[UsageKey] is { } usage)
            return shapes.Word(usage, $"'{UsageKey}'", Usages);

        var hasWrongType = rule["rules"] is { IsNull: false } and not YamlMap;
        if (!hasWrongType)
            shapes.Report(
                CatalogProblems.IncompleteRule(
                    shapes.At(written),
                    $"rules.{UsageKey}",
                    $"rules: {{{UsageKey}: strict}}"
                )
            );
        return null;
    }
}
