namespace Catalogs.Text;

/// <summary>Counts and lists in English.</summary>
internal static class Phrases
{
    public static string Count(int count, string one, string? many = null)
    {
        if (count == 1)
            return $"1 {one}";
        var plural = many ?? one + "s";
        return $"{count} {plural}";
    }

    /// <summary>"a, b, c", cut short with "and 7 more".</summary>
    public static string List<T>(IEnumerable<T> items, int most = 8)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(most));
        return all.Count > most ? $"{shown} and {all.Count - most} more" : shown;
    }
}
