namespace Catalogs;

/// <summary>
/// These take the place of LINQ's throughout the engine, because its namespace is nearer. LINQ picks among several
/// iterators for each, and the native compiler writes out every one of them for every pair of types that is used.
/// </summary>
internal static class Sequences
{
    public static IEnumerable<TResult> Select<T, TResult>(this IEnumerable<T> items, Func<T, TResult> map)
    {
        foreach (var item in items)
            yield return map(item);
    }

    public static IEnumerable<T> Where<T>(this IEnumerable<T> items, Func<T, bool> isKept)
    {
        foreach (var item in items)
        {
            if (isKept(item))
                yield return item;
        }
    }

    public static IEnumerable<T> Skip<T>(this IEnumerable<T> items, int count)
    {
        foreach (var item in items)
        {
            if (count-- <= 0)
                yield return item;
        }
    }

    /// <summary>It asks for no item past the last that it gives.</summary>
    public static IEnumerable<T> Take<T>(this IEnumerable<T> items, int count)
    {
        using var each = items.GetEnumerator();
        while (count-- > 0 && each.MoveNext())
            yield return each.Current;
    }
}
