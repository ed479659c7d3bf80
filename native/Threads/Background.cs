namespace Catalogs.Threads;

/// <summary>
/// Work on a thread of its own. The portable engine has one thread, on which waiting for a task would never end, so it
/// does the work at once.
/// </summary>
internal sealed class Background<T>(Func<T> work)
{
    private readonly Task<T> task = Start(work);

    /// <summary>Waits for the work, and throws what it threw, not wrapped in an AggregateException.</summary>
    public T Result => task.GetAwaiter().GetResult();

    private static Task<T> Start(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.LongRunning);
        if (OperatingSystem.IsBrowser())
            task.RunSynchronously();
        else
            task.Start();
        return task;
    }
}

internal static class Background
{
    /// <summary>Fewer items than this are done before another thread would have started.</summary>
    private const int ItemsPerThread = 64;

    /// <summary>Works through a list in parts, side by side, and returns each part's result in order.</summary>
    public static List<TResult> InParts<T, TResult>(List<T> items, Func<T[], TResult> work)
    {
        var threads = Math.Clamp(items.Count / ItemsPerThread, 1, Math.Min(Environment.ProcessorCount, 8));
        var parts = items.Chunk((items.Count / threads) + 1).ToList();
        var others = parts.Skip(1).Select(part => new Background<TResult>(() => work(part))).ToList();
        return [.. parts.Take(1).Select(work), .. others.Select(other => other.Result)];
    }
}
