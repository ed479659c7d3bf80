using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project.Shapes;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

/// <summary>Reads <c>validation</c>, <c>exceptions</c>, <c>updates</c>, <c>skip</c> and <c>verify</c>.</summary>
internal sealed class RulesReader(ShapeReader shapes)
{
    private const string UsageKey = "catalog_protocol_usage";

    private static readonly (string, Usage)[] Usages =
    [
        ("strict", Usage.Strict),
        ("warn", Usage.Warn),
        ("optional", Usage.Optional),
        ("restrict", Usage.Restrict),
    ];

    public List<Rule> Validation(YamlNode? node)
    {
        const string Expected = "a list of rules (a level for the whole project goes in 'options.validation')";
        var items = shapes.Maps(
            node,
            "'validation'",
            Expected,
            "A validation rule",
            "a map with 'workspaces' and 'rules'"
        );
        return [.. items.Select(ReadRule).OfType<Rule>()];
    }

    public Exceptions Exceptions(YamlNode? node)
    {
        var items = shapes.Maps(node, "'exceptions'", "a list", "An exception", "a map with 'packages'");
        return new Exceptions([.. items.Select(ReadException)]);
    }

    /// <param name="readGroup">Checks a group's name.</param>
    public List<UpdateRule> Updates(YamlNode? node, Func<YamlScalar, GroupName> readGroup)
    {
        var items = shapes.Maps(node, "'updates'", "a list", "A rule for updates", "a map with 'allow'");
        return [.. items.Select(item => ReadUpdate(item, readGroup))];
    }

    public List<Skip> Skips(YamlNode? node)
    {
        List<Skip> skips = [];
        foreach (var (key, pair) in shapes.Map(node, "'skip'", "a map of package@range to a reason")?.Entries ?? [])
        {
            var (package, range) = PackageName.Split(key);
            var reason = ReadReason(pair.Value);
            if (PackageName.IsValid(package) && range is [_, ..] && AffectedVersions.Parse(range) is { } versions)
                skips.Add(new Skip(key, package, versions, reason, shapes.At(pair.Key)));
            else
                shapes.Report(PolicyProblems.BadSkip(shapes.At(pair.Key), key));
        }
        return skips;
    }

    public List<VerifyStep> Verify(YamlNode? node)
    {
        var items = shapes.Maps(node, "'verify'", "a list of steps", "A step", "a map with 'run' or 'each'");
        return [.. items.Select(ReadStep).OfType<VerifyStep>()];
    }

    private VerifyStep? ReadStep(YamlNode item)
    {
        var step = (YamlMap)item.Resolved;
        shapes.WarnOfUnknownKeys(step, "run", "each", "timeout");
        var timeout = step["timeout"] is { IsNull: false } time ? ReadSeconds(time) : null;
        var (run, each) = (step["run"], step["each"]);
        if (run?.Resolved is YamlScalar command && VerifyStep.HasSeveralLines(command.Value))
        {
            shapes.Report(PolicyProblems.SeveralLines(shapes.At(run)));
            return null;
        }
        if (
            (run is null || each is null)
            && (run ?? each)?.Resolved is YamlScalar { IsNull: false } text
            && !string.IsNullOrWhiteSpace(text.Value)
        )
            return new VerifyStep(text.Value.Trim(), IsForEach: run is null, timeout);
        shapes.Report(PolicyProblems.BadStep(shapes.At(item)));
        return null;
    }

    private int? ReadSeconds(YamlNode node)
    {
        const int Day = 24 * 60 * 60;
        var (digits, unit) = ((node.Resolved as YamlScalar)?.Value ?? "") switch
        {
            [.. var hours, 'h'] => (hours, 60 * 60),
            [.. var minutes, 'm'] => (minutes, 60),
            [.. var seconds, 's'] => (seconds, 1),
            var seconds => (seconds, 1),
        };
        if (int.TryParse(digits, out var count) && count > 0 && count <= Day / unit)
            return count * unit;
        shapes.WrongType(node, "'timeout'", "a time of up to a day, such as 90s, 10m or 1h");
        return null;
    }

    private string? ReadReason(YamlNode? reason)
    {
        if (reason is { Resolved: not YamlScalar })
            shapes.WrongType(reason, "'reason'", "text");
        return reason?.Resolved is YamlScalar { IsNull: false } text ? text.Value.ReplaceLineEndings(" ").Trim() : null;
    }

    private UpdateRule ReadUpdate(YamlNode item, Func<YamlScalar, GroupName> readGroup)
    {
        var rule = (YamlMap)item.Resolved;
        shapes.WarnOfUnknownKeys(rule, "groups", "packages", "allow", "reason");
        var groups = rule["groups"] is { IsNull: false } names
            ? shapes.Texts(names, "'groups'", "a list of group names")
            : null;
        var packages = rule["packages"] is { IsNull: false } patterns
            ? shapes.PackagePatterns(patterns, "'packages'")
            : null;
        var allow = rule["allow"] is { } word ? shapes.Word(word, "'allow'", Levels.Words) : null;
        if (rule["allow"] is null)
            shapes.Report(CatalogProblems.IncompleteRule(shapes.At(item), "allow", "allow: minor"));
        return new UpdateRule(groups?.Select(readGroup).ToList(), packages, allow ?? Bump.None)
        {
            Location = shapes.At(item),
            Reason = ReadReason(rule["reason"]),
        };
    }

    private ExceptionRule ReadException(YamlNode item)
    {
        var exception = (YamlMap)item.Resolved;
        shapes.WarnOfUnknownKeys(exception, "packages", "workspaces", "reason");
        if (exception["packages"] is null or { IsNull: true })
            shapes.Report(CatalogProblems.IncompleteRule(shapes.At(item), "packages", "packages: [execa]"));
        _ = ReadReason(exception["reason"]);

        var packages = shapes.PackagePatterns(exception["packages"], "'packages'");
        var isForAll = exception["workspaces"] is null or { IsNull: true };
        var workspaces = isForAll ? null : shapes.WorkspacePatterns(exception["workspaces"], "'workspaces'");
        return new ExceptionRule(packages, workspaces, shapes.At(item));
    }

    private Rule? ReadRule(YamlNode item)
    {
        var rule = (YamlMap)item.Resolved;
        shapes.WarnOfUnknownKeys(rule, "workspaces", "rules");
        var patterns = shapes.WorkspacePatterns(rule["workspaces"], "'workspaces'");
        if (rule["workspaces"] is null or { IsNull: true })
            shapes.Report(CatalogProblems.IncompleteRule(shapes.At(item), "workspaces", "workspaces: [\"*\"]"));

        var usage = ReadUsage(rule, item);
        return usage is null ? null : new Rule(patterns, usage.Value);
    }

    private Usage? ReadUsage(YamlMap rule, YamlNode item)
    {
        var settings = shapes.Map(rule["rules"], "'rules'", $"a map with '{UsageKey}'");
        if (settings is not null)
            shapes.WarnOfUnknownKeys(settings, UsageKey);
        if (settings?[UsageKey] is { } usage)
            return shapes.Word(usage, $"'{UsageKey}'", Usages);

        var hasWrongType = rule["rules"] is { IsNull: false } and not YamlMap;
        var example = $"rules: {{{UsageKey}: strict}}";
        if (!hasWrongType)
            shapes.Report(CatalogProblems.IncompleteRule(shapes.At(item), $"rules.{UsageKey}", example));
        return null;
    }
}
