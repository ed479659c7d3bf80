namespace Catalogs.Text;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The closest name within one typo for every three letters (three at most), ignoring case.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        string? nearest = null;
        var best = typed.Length > 256 ? 0 : Math.Min(typed.Length / 3, 3) + 1;
        foreach (var name in names)
        {
            if (Math.Abs(name.Length - typed.Length) >= best)
                continue;
            var distance = Distance(typed, name, best);
            if (distance < best)
            {
                nearest = name;
                best = distance;
            }
        }
        return nearest;
    }

    /// <summary>
    /// Insertions, deletions, substitutions and swaps of neighbours; gives up at <paramref name="limit"/>.
    /// </summary>
    private static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int limit)
    {
        while (!a.IsEmpty && !b.IsEmpty && Alike(a[0], b[0]))
        {
            a = a[1..];
            b = b[1..];
        }
        if (a.IsEmpty || b.IsEmpty)
            return Math.Min(a.Length + b.Length, limit);
        if (limit <= 1)
            return limit;

        var afterSubstitution = Distance(a[1..], b[1..], limit - 1);
        var afterDeletion = Distance(a[1..], b, limit - 1);
        var afterInsertion = Distance(a, b[1..], limit - 1);
        var rest = Math.Min(afterSubstitution, Math.Min(afterDeletion, afterInsertion));

        var isSwap = a.Length > 1 && b.Length > 1 && Alike(a[0], b[1]) && Alike(a[1], b[0]);
        if (isSwap)
            rest = Math.Min(rest, Distance(a[2..], b[2..], limit - 1));
        return rest + 1;
    }

    private static bool Alike(char a, char b) => char.ToLowerInvariant(a) == char.ToLowerInvariant(b);
}
