namespace Catalogs.Planning;

internal static class Partition
{
    /// <summary>
    /// The smallest parts that keep the items of each tie together. They keep the order of the items.
    /// </summary>
    public static List<List<T>> Of<T>(List<T> items, IEnumerable<IEnumerable<T>> ties)
        where T : class
    {
        var heads = items.ToDictionary(item => item);
        foreach (var tie in ties)
        {
            T? first = null;
            foreach (var item in tie)
                heads[HeadOf(item)] = first ??= HeadOf(item);
        }
        return [.. items.GroupBy(HeadOf).Select(part => part.ToList())];

        T HeadOf(T item)
        {
            while (!heads[item].Equals(item))
                item = heads[item] = heads[heads[item]];
            return item;
        }
    }
}
