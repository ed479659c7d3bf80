using System.Runtime.ExceptionServices;

namespace Catalogs.Threads;

/// <summary>
/// Work on a thread of its own. The engine lives for milliseconds, which is too short to pay for starting the thread
/// pool. The portable engine has one thread, and does the work at once.
/// </summary>
internal sealed class Background<T>
{
    private readonly Thread? thread;
    private T? result;
    private ExceptionDispatchInfo? failure;

    public Background(Func<T> work)
    {
        if (OperatingSystem.IsBrowser())
        {
            Run(work);
            return;
        }
        thread = new Thread(() => Run(work)) { IsBackground = true };
        thread.Start();
    }

    /// <summary>Waits for the work, and throws what it threw.</summary>
    public T Result
    {
        get
        {
            thread?.Join();
            failure?.Throw();
            return result!;
        }
    }

    private void Run(Func<T> work)
    {
        try
        {
            result = work();
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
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
