using System.Runtime.ExceptionServices;

namespace Catalogs.Project;

/// <summary>Work on a thread of its own. The engine lives for milliseconds, which is too short to pay for starting the thread pool.</summary>
internal sealed class Background<T>
{
    private readonly Thread thread;
    private T? result;
    private ExceptionDispatchInfo? failure;

    public Background(Func<T> work)
    {
        thread = new Thread(() =>
        {
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        })
        { IsBackground = true };
        thread.Start();
    }

    /// <summary>Waits for the work, and throws what it threw.</summary>
    public T Result
    {
        get
        {
            thread.Join();
            failure?.Throw();
            return result!;
        }
    }
}
