using System.Text.Json.Nodes;
using Catalogs.Model;

namespace Catalogs.Tests;

/// <summary>A seeded project whose groups are nested, commented, and written in every style.</summary>
internal sealed class UntidyGroups
{
    public static readonly string[] Packages = ["a", "b", "c", "@s/d"];

    private static readonly string[] Names =
    [
        "root",
        "root/next",
        "root/next/next",
        "root/x",
        "lts",
        "lts/next",
        "lts/x",
        "0.7",
    ];
    private static readonly string[] Ranges =
    [
        "^1.0.0",
        "^1.0.0",
        "^1.0.0",
        "^2.0.0",
        "npm:other@^1.0.0",
        "${V:-^1.0.0}",
        ">=1.0.0",
    ];

    private readonly Random random;
    private int comments;
    private bool hasScalarAnchor;
    private string? mapAnchor;

    public UntidyGroups(int seed)
    {
        random = new Random(seed);
        IsRcOnly = Chance(25);
        foreach (var name in Names.Where(name => name == "root" || Chance(65)))
        {
            if (!name.Contains('/') || Groups.Contains(name[..name.LastIndexOf('/')]))
                Groups.Add(name);
        }

        var text = IsRcOnly ? Rc() : Settings() + "list:\n" + string.Concat(Groups.Select(name => Group(name, "  ")));
        text = text.ReplaceLineEndings(Chance(30) ? "\r\n" : "\n");
        text = Chance(15) ? text.TrimEnd() : text;
        Project = new Monorepo(IsRcOnly ? "list: {}\n" : text) { IsStandalone = true };
        if (IsRcOnly)
        {
            Project.Files.Texts.Remove("catalogs.yml");
            Project.Files.Texts[".yarnrc.yml"] = text;
        }
        AddReferences();
    }

    public Monorepo Project { get; }
    public bool IsRcOnly { get; }
    public List<string> Groups { get; } = [];

    public bool Chance(int percent) => random.Next(100) < percent;

    public string Pick(IReadOnlyList<string> items) => items[random.Next(items.Count)];

    private string Rc()
    {
        var root = Group("catalog", "");
        var named = string.Concat(Groups.Skip(1).Select(name => Group(name, "  ")));
        return "enableColors: false\n" + root + (named == "" ? "" : $"catalogs:\n{named}");
    }

    private string Settings()
    {
        var text = "options:\n  peerReferences: true\n";
        var some = Groups.FindAll(_ => Chance(50));
        if (some.Count > 0)
        {
            text += Chance(50)
                ? $"  default: [{string.Join(", ", some)}]\n"
                : "  default:\n" + string.Concat(some.Select(name => $"    - {name}\n"));
            text +=
                "  validation:\n"
                + string.Concat(some.Select(name => $"    {name}: {Pick(["warn", "off", "strict"])}\n"));
            text += "  placement:\n" + string.Concat(some.Select(name => $"    {name}: [p{random.Next(3)}]\n"));
            text += $"updates:\n  - groups: [{string.Join(", ", some)}]\n    allow: minor\n";
        }
        return Chance(25) ? text + "together: [[a, c]]\n" : text;
    }

    private string Group(string name, string indent)
    {
        var head = $"{(Chance(20) ? "\n" : "")}{Above(indent)}{indent}{(Chance(20) ? $"'{name}'" : name)}:";
        if (mapAnchor is not null && Chance(15))
            return $"{head} *{mapAnchor}{Beside()}\n";
        var entries = Packages.Where(_ => Chance(55)).Select(Entry).ToList();
        if (entries.Count == 0 || Chance(15))
            return $"{head} {{{string.Join(", ", entries)}}}{Beside()}\n";

        var inner = indent + "  ";
        if (Chance(15))
            return $"{head} {{\n{string.Concat(entries.Select(each => $"{Above(inner)}{inner}{each},{Beside()}\n"))}{inner}}}\n";
        if (mapAnchor is null && Chance(30))
            head += $" &{mapAnchor = "all"}{Beside()}\n";
        else
            head += mapAnchor is not null && !IsRcOnly && Chance(20) ? $"\n{inner}<<: *{mapAnchor}\n" : $"{Beside()}\n";
        return head + string.Concat(entries.Select(each => $"{Above(inner)}{inner}{each}{Beside()}\n"));
    }

    private string Entry(string package)
    {
        var key = package[0] == '@' || Chance(15) ? $"\"{package}\"" : package;
        if (!Chance(15))
            return $"{key}: \"{Pick(Ranges)}\"";
        var value = hasScalarAnchor ? "*one " : "&one ^1.0.0";
        hasScalarAnchor = true;
        return $"{key}: {value}";
    }

    private string Above(string indent) => Chance(30) ? $"{indent}# note{comments++}.\n" : "";

    private string Beside() => Chance(30) ? $" # note{comments++}." : "";

    private void AddReferences()
    {
        var texts = Project.Files.Texts;
        foreach (var name in new[] { "api", "cli", "web" })
        {
            var manifest = new JsonObject { ["name"] = name };
            foreach (var package in Packages.Where(_ => Chance(50)))
            {
                if (Reference(package) is not { } reference)
                    continue;
                var field = Pick([
                    "dependencies",
                    "devDependencies",
                    "optionalDependencies",
                    IsRcOnly ? "dependencies" : "peerDependencies",
                ]);
                var isPatched = field != "peerDependencies" && Chance(15);
                (manifest[field] ??= new JsonObject())[package] = isPatched
                    ? $"patch:{package}@{reference.Replace(":", "%3A")}#~/x.patch"
                    : reference;
            }
            texts[$"packages/{name}/package.json"] = manifest.ToJsonString();
        }
        if (Chance(40) && Reference("b") is { } forced)
            Project.WithResolutions($"p/b {forced}");
        if (Chance(40) && Reference("c") is { } added)
        {
            var extension = $"packageExtensions:\n  p@*:\n    dependencies:\n      c: \"{added}\"\n";
            texts[".yarnrc.yml"] = extension + texts.GetValueOrDefault(".yarnrc.yml");
        }
    }

    private string? Reference(string package)
    {
        var group = Pick(Groups);
        return Project.Run($"get {package} --catalog={group}").ExitCode == 0 ? GroupName.Parse(group).Reference : null;
    }
}
