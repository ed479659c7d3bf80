namespace Catalogs.Model;

/// <summary>
/// Numbered globs, each filed under the text that it spells out: all of it, or else its start or its end, whichever is
/// longer. A name is tried only against those filed under a start or an end of its own.
/// </summary>
internal sealed class GlobTable
{
    private readonly Dictionary<string, List<Item>> byText = [];
    private readonly Shelf starts = new(isForEnds: false);
    private readonly Shelf ends = new(isForEnds: true);

    public void AddText(string text, int number) => File(byText, text, new Item(number, null));

    public void Add(Glob glob, int number)
    {
        foreach (var segments in glob.Alternatives)
        {
            var text = segments.Length == 0 ? "." : string.Join('/', segments);
            if (!Glob.HasWildcard(text))
            {
                AddText(text, number);
                continue;
            }
            // "**" can stand for no segment, and then the slash beside it is not there either.
            var start = text[..text.AsSpan().IndexOfAny('*', '?')].TrimEnd('/');
            var end = text[(text.AsSpan().LastIndexOfAny('*', '?') + 1)..].TrimStart('/');
            if (start.Length >= end.Length)
                starts.Add(start, new Item(number, glob));
            else
                ends.Add(end, new Item(number, glob));
        }
    }

    /// <summary>Adds the numbers of those that match, in any order and perhaps twice. Most names match none.</summary>
    public void Collect(string name, ref List<int>? found)
    {
        if (byText.TryGetValue(name, out var items))
            Collect(items, name, ref found);
        starts.Collect(name, ref found);
        ends.Collect(name, ref found);
    }

    private static void Collect(List<Item> items, string name, ref List<int>? found)
    {
        foreach (var item in items)
        {
            if (item.Glob is null || item.Glob.Matches(name))
                (found ??= []).Add(item.Number);
        }
    }

    private static void File(Dictionary<string, List<Item>> shelf, string key, Item item)
    {
        if (shelf.TryGetValue(key, out var items))
            items.Add(item);
        else
            shelf[key] = [item];
    }

    private sealed class Item(int number, Glob? glob)
    {
        public int Number => number;

        /// <summary>Null if its key says all.</summary>
        public Glob? Glob => glob;
    }

    private sealed class Shelf(bool isForEnds)
    {
        private readonly Dictionary<string, List<Item>> byKey = [];
        private readonly List<int> lengths = [];

        public void Add(string key, Item item)
        {
            File(byKey, key, item);
            if (!lengths.Contains(key.Length))
                lengths.Add(key.Length);
        }

        public void Collect(string name, ref List<int>? found)
        {
            foreach (var length in lengths)
            {
                if (length > name.Length)
                    continue;
                var key = name.AsSpan(isForEnds ? name.Length - length : 0, length);
                if (byKey.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var items))
                    GlobTable.Collect(items, name, ref found);
            }
        }
    }
}
