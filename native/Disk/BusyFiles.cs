using Catalogs.Files;

namespace Catalogs.Disk;

/// <summary>
/// Windows cannot replace or delete an open file, and virus scanners and indexers open files briefly all the time.
/// </summary>
internal static class BusyFiles
{
    private const int AttemptsOnWindows = 40;

    public static void Retry(Action change) => Retry(change, Machine.IsWindows ? AttemptsOnWindows : 1);

    public static void Retry(Action change, int attempts)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                change();
                return;
            }
            catch (Exception error)
                when (attempts > 1 && FileException.IsCause(error) && error is not DirectoryNotFoundException)
            {
                if (attempt == attempts)
                    throw new IOException("Another program has it open.", error);
                Machine.Sleep(50);
            }
        }
    }
}
