using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Merge;

/// <summary>
/// Applies the user's edits of a conflicted file to git's versions of each side. That is itself a three-way merge: the
/// base is the side as the markers first showed it, and the two edits are the side as they show it now and git's
/// version.
/// </summary>
internal sealed class HandEdits(SideReader reader, Sides versions)
{
    /// <summary>
    /// The sides with the edits that lead from the file as git left it to the file now. Null if an edited side cannot
    /// be read, or the group of an edited line is in doubt.
    /// </summary>
    public Sides? Between(ConflictedText left, ConflictedText now)
    {
        var torn = left.Between.SequenceEqual(now.Between) ? [] : TornLines.In(now);
        if (torn.Any(lines => !left.Between.Exists(shared => StartsAlike(shared, lines))))
            return null;
        var lists = ListsJoinedByGit(now);
        var ours = Carry(left.Ours, now.Ours, versions, lists);
        var theirs = Carry(left.Theirs, now.Theirs, versions.Swapped, lists);

        return ours is null || theirs is null ? null : new Sides(versions.Common, ours, theirs);
    }

    private static bool StartsAlike(string text, string start) =>
        text.ReplaceLineEndings().StartsWith(start.ReplaceLineEndings(), StringComparison.Ordinal);

    /// <summary>
    /// Ranks the values of a repeated key. The highest is kept: the user's own, then this side's, the other side's, and
    /// the base's.
    /// </summary>
    private static int Rank(YamlValue value, string[] path, Sides sides)
    {
        YamlValue[] files = [sides.Common.Value, sides.Theirs.Value, sides.Ours.Value];
        var rank = Array.FindIndex(files, file => file.At(path)?.IsSameAs(value) == true);
        return rank < 0 ? files.Length : rank;
    }

    /// <summary>The value of a key that may be written several times. The copies of a map are joined.</summary>
    private static YamlValue Joined(List<YamlNode> copies, string[] path, Sides sides)
    {
        var maps = copies.Select(copy => copy.Resolved).OfType<YamlMap>().ToList();
        if (maps.Count == 0 && copies.Count == 1)
            return YamlValue.Of(copies[0]);
        if (maps.Count == 0)
            return copies.Select(YamlValue.Of).OrderBy(value => Rank(value, path, sides)).Last();
        var pairs = maps.SelectMany(map => map.Pairs.Where(pair => !pair.IsMerge).Union(map.Entries.Values));
        var keys = pairs.GroupBy(pair => pair.Name, pair => pair.Value);
        return new MapValue(keys.Select(key => (key.Key, Joined([.. key], [.. path, key.Key], sides))));
    }

    /// <summary>
    /// The lists that both sides edited and git merged cleanly. We would call that a dispute, since we compare lists
    /// whole, so git's result is taken.
    /// </summary>
    private List<string[]> ListsJoinedByGit(ConflictedText now)
    {
        versions.MergeValues(out var disagreements);
        var lists = disagreements
            .FindAll(each => each is { Ours: ListValue, Theirs: ListValue })
            .ConvertAll(each => each.Path);
        if (
            lists.Count == 0
            || reader.ReadWithRepeats(now.Ours) is not { } ours
            || reader.ReadWithRepeats(now.Theirs) is not { } theirs
        )
            return [];
        return lists.FindAll(path => ours.Value.At(path) is { } list && theirs.Value.At(path)?.IsSameAs(list) == true);
    }

    /// <summary>Our version in <paramref name="sides"/>, with the edits.</summary>
    /// <param name="taken">Paths to take from the edited text, though they are as git left them.</param>
    private YamlDocument? Carry(string left, string now, Sides sides, List<string[]> taken)
    {
        if (taken.Count == 0 && left.ReplaceLineEndings("\n") == now.ReplaceLineEndings("\n"))
            return sides.Ours;
        if (Read(left, sides, taken) is not { } before || Read(now, sides, []) is not { } after)
            return null;
        return FileMerge.Of(new Sides(before, after, sides.Ours), reader).Value?.Document;
    }

    /// <summary>With each key once, and without some paths.</summary>
    private YamlDocument? Read(string text, Sides sides, List<string[]> without)
    {
        var document = reader.ReadWithRepeats(text);
        if (document?.Root is null || (without.Count == 0 && !SideReader.HasRepeats(document.Root)))
            return document;
        var wanted = (MapValue)Joined([document.Root], [], sides).Unrepeated();
        foreach (var path in without)
            (wanted.At(path.AsSpan(..^1)) as MapValue)?.Entries.Remove(path[^1]);
        return YamlEditor.Edit(document, wanted, []);
    }
}
