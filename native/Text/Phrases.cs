namespace Catalogs.Text;

/// <summary>Counts and lists in English.</summary>
internal static class Phrases
{
    public static string Count(int count, string one, string? many = null) =>
        $"{count} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>"a, b, c", cut short with "and 7 more".</summary>
    public static string List<T>(IEnumerable<T> items, int most = 8)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }
}
