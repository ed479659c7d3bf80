namespace Catalogs.Safety;

/// <summary>
/// What a command leaves out of its plan, each with the reason. It only grows, so planning again ends.
/// </summary>
internal static class LeftOut
{
    /// <returns>Whether any was new.</returns>
    public static bool Grow<T>(this Dictionary<string, T> leftOut, IEnumerable<(string Key, T Reason)> more)
    {
        var count = leftOut.Count;
        foreach (var (key, reason) in more)
            leftOut.TryAdd(key, reason);
        return leftOut.Count > count;
    }
}
