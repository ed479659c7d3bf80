using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Move;

/// <summary>
/// Joins what catalogs.yml says of two groups that are to have one name, so that no setting has that name twice.
/// </summary>
internal sealed class FoldedSettings(CatalogsFile source, Renaming renaming)
{
    /// <summary>What was said of a folded group now holds for the whole of the one that took it in.</summary>
    public static IEnumerable<Diagnostic> Warnings(MovedGroup moved, Policy policy)
    {
        var (from, to, isFolded) = moved;
        if (!isFolded)
            yield break;
        if (policy.GroupLevels.TryGetValue(from, out var level) && level != policy.LevelOf(to))
        {
            yield return policy.GroupLevels.ContainsKey(to)
                ? MoveProblems.LevelDropped(from, to)
                : MoveProblems.SettingWidens("The level in 'options.validation'", from, to);
        }
        if (policy.Updates.Any(rule => rule.Groups is { } groups && groups.Contains(from) && !groups.Contains(to)))
            yield return MoveProblems.SettingWidens("A rule of 'updates'", from, to);
    }

    /// <summary>Changes the file's value in place. The group that stays keeps its place, and its level.</summary>
    public void Join(MapValue root)
    {
        foreach (var (key, value) in root.Entries.Where(entry => entry.Key != "list"))
            Join(value, [key]);
    }

    private static List<YamlValue> ItemsOf(YamlValue value) =>
        value switch
        {
            ListValue list => list.Items,
            TextValue { IsNull: true } => [],
            _ => [value],
        };

    private void Join(YamlValue value, string[] path)
    {
        if (value is ListValue list && GroupMentions.AreValuesOf(path))
        {
            var names = list.Items.OfType<TextValue>().Select(item => item.Text).ToList();
            list.Items.RemoveAll(item => item is TextValue name && Namesake(name.Text, names, path) is not null);
        }
        else if (value is ListValue rules)
        {
            rules.Items.ForEach(rule => Join(rule, path));
        }
        else if (value is MapValue byGroup && GroupMentions.AreKeysOf(path))
        {
            JoinKeys(byGroup, path);
        }
        else if (value is MapValue map)
        {
            foreach (var (key, inner) in map.Entries)
                Join(inner, [.. path, key]);
        }
    }

    private void JoinKeys(MapValue map, string[] path)
    {
        var names = map.Entries.Keys.ToList();
        foreach (var name in names)
        {
            if (Namesake(name, names, path) is not { } staying)
                continue;
            var kept = ItemsOf(map.Entries[staying]);
            var added = ItemsOf(map.Entries[name]).FindAll(item => !kept.Exists(item.IsSameAs));
            if (path is ["options", "placement"] && added.Count > 0)
                map.Entries[staying] = new ListValue([.. kept, .. added]);
            map.Entries.Remove(name);
        }
    }

    /// <summary>Of some names, the one that stays and is what this one will become.</summary>
    private string? Namesake(string name, List<string> names, string[] path)
    {
        if (renaming.Of(GroupOf(name)) is not { } renamed || renaming.Of(renamed) is not null)
            return null;
        return names.Find(other => GroupOf(other) == renamed);

        GroupName GroupOf(string text)
        {
            var placed = new PlacedText(
                path,
                new YamlScalar(text, Quoting.Plain),
                GroupMentions.AreKeysOf(path),
                false
            );
            return GroupMentions.InSource(placed, source) ?? GroupName.Parse(text);
        }
    }
}
