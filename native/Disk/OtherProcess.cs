using System.Diagnostics;
using Catalogs.Files;
using Catalogs.Threads;

namespace Catalogs.Disk;

/// <summary>A process that this one must not outlive.</summary>
internal static class OtherProcess
{
    private const int PauseMilliseconds = 1000;

    /// <summary>Exits with 1 once it has gone, whatever the main thread is waiting for.</summary>
    public static void ExitAfter(int id) =>
        _ = new Background<bool>(() =>
        {
            do Machine.Sleep(PauseMilliseconds);
            while (IsRunning(id));
            Environment.Exit(1);
            return true;
        });

    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
