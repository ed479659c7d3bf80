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

    public static IEnumerable<TResult> SelectMany<T, TResult>(
        this IEnumerable<T> items,
        Func<T, IEnumerable<TResult>> map
    )
    {
        foreach (var item in items)
        {
            foreach (var each in map(item))
                yield return each;
        }
    }

    public static IEnumerable<T> OfType<T>(this System.Collections.IEnumerable items)
    {
        foreach (var item in items)
        {
            if (item is T kept)
                yield return kept;
        }
    }

    public static IEnumerable<T> Distinct<T>(this IEnumerable<T> items)
    {
        HashSet<T> seen = [];
        foreach (var item in items)
        {
            if (seen.Add(item))
                yield return item;
        }
    }

    public static IEnumerable<T> Concat<T>(this IEnumerable<T> first, IEnumerable<T> second)
    {
        foreach (var item in first)
            yield return item;
        foreach (var item in second)
            yield return item;
    }

    public static IEnumerable<T> Union<T>(this IEnumerable<T> first, IEnumerable<T> second) =>
        first.Concat(second).Distinct();

    public static IEnumerable<T> Append<T>(this IEnumerable<T> items, T last) => items.Concat(new[] { last });

    public static IEnumerable<T> Prepend<T>(this IEnumerable<T> items, T first) => new[] { first }.Concat(items);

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
