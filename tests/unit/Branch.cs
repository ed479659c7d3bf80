using Catalogs.Yaml;

namespace Catalogs.Tests;

/// <summary>A simple model of catalogs.yml on one branch, which makes random edits to itself.</summary>
internal sealed class Branch
{
    private static readonly string[] Packages = ["z", "a", "y", "b", "c"];

    private readonly Random random;
    private readonly string name;
    private readonly List<Group> groups;
    private int comments;

    public Branch(Random random, string name, Branch? from = null)
    {
        (this.random, this.name) = (random, name);
        // Few ranges, so that the same line stands in several groups, which misleads git.
        groups = from?.Copy()
            ??
            [
                new("root", [new("mine", "^1"), .. Packages.Select(package => new Line(package, "^1"))]),
                new("s", [.. Packages.Select(package => new Line(package, "^1"))]),
                new("s/c", [new("z", "^2")]),
                new("t", [.. Packages[..3].Select(package => new Line(package, "^1"))]),
            ];
    }

    /// <summary>The lines of the groups.</summary>
    public string Text =>
        string.Concat(
            groups.Select(group => $"  {group.Name}:\n{string.Concat(group.Lines.Select(line => line.Text))}")
        );

    /// <summary>Each group's own entries.</summary>
    public Dictionary<string, Dictionary<string, string>> Entries =>
        groups.ToDictionary(
            group => group.Name,
            group => group.Lines.ToDictionary(line => line.Package, line => line.Range)
        );

    public IEnumerable<(string Group, string Package, string Text)> Comments =>
        groups.SelectMany(group =>
            group
                .Lines.Where(line => line.Comment is not null)
                .Select(line => (group.Name, line.Package, line.Comment!))
        );

    /// <summary>The groups of either file, read without the engine's model.</summary>
    public static Dictionary<string, Dictionary<string, string>> GroupsIn(string text)
    {
        var file = Support.ReadIndependently(text);
        var named = (file.At("list") ?? file.At("catalogs")) as MapValue ?? new MapValue();
        return (file.At("catalog") is { } root ? named.With("root", root) : named).Entries.ToDictionary(
            group => group.Key,
            group =>
                (group.Value as MapValue ?? new()).Entries.ToDictionary(
                    entry => entry.Key,
                    entry => Assert.IsType<TextValue>(entry.Value).Text
                )
        );
    }

    public void Edit()
    {
        var group = groups[random.Next(groups.Count)];
        var lines = group.Lines;
        var index = lines.Count == 0 ? -1 : random.Next(lines.Count);
        var line = index < 0 || lines[index].Package == "mine" ? null : lines[index];
        var (range, added) = ($"^{random.Next(2, 4)}", "abmn"[random.Next(4)].ToString());
        var newGroup = random.GetItems(["u", "s/d", "root/x"], 1)[0];
        switch (random.Next(11))
        {
            case 0 or 1 when line is not null:
                lines[index] = line with { Range = range };
                break;
            case 2 or 3 when line is not null:
                lines.RemoveAt(index);
                break;
            case 4 when line is not null:
                lines.RemoveAt(index);
                lines.Insert(random.Next(lines.Count + 1), line);
                break;
            case 5:
                lines.Sort((a, b) => string.CompareOrdinal(a.Package, b.Package));
                break;
            case 6 when line is { Comment: null }:
                lines[index] = line with { Comment = $"# {name} {comments++}.", IsAbove = random.Next(2) == 0 };
                break;
            case 7:
                groups.Remove(group);
                groups.Insert(random.Next(groups.Count + 1), group);
                break;
            case 8 when !groups.Exists(each => each.Name == newGroup):
                groups.Insert(random.Next(groups.Count + 1), new(newGroup, [new(added, range)]));
                break;
            case 9 when group.Name is not ("root" or "s"):
                groups.Remove(group);
                break;
            default:
                if (!lines.Exists(each => each.Package == added))
                    lines.Insert(random.Next(lines.Count + 1), new(added, range));
                break;
        }
    }

    /// <summary>As <c>pull</c> does for an entry that the group has itself.</summary>
    public void Set(string group, string package, string range)
    {
        var lines = groups.Find(each => each.Name == group)!.Lines;
        var index = lines.FindIndex(line => line.Package == package);
        lines[index] = lines[index] with { Range = range };
    }

    private List<Group> Copy() => groups.ConvertAll(group => group with { Lines = [.. group.Lines] });

    private sealed record Group(string Name, List<Line> Lines);

    private sealed record Line(string Package, string Range, string? Comment = null, bool IsAbove = false)
    {
        public string Text =>
            IsAbove ? $"    {Comment}\n    {Package}: {Range}\n" : $"    {Package}: {Range} {Comment}".TrimEnd() + "\n";
    }
}
