namespace Catalogs.Files;

/// <summary>
/// Facts about the operating system. The portable engine has its own version of this class, because its runtime
/// believes that it is on Unix wherever it runs. On Windows that engine spells <c>C:\app</c> as <c>/C:/app</c>.
/// </summary>
internal static class Machine
{
    public static bool IsWindows => OperatingSystem.IsWindows();

    public static bool IsMac => OperatingSystem.IsMacOS();

    /// <summary>The absolute path that the engine uses for one from outside: a user's, an editor's or git's.</summary>
    public static string FullPath(string path) => Path.GetFullPath(path);

    /// <summary>One of the engine's absolute paths, as this system spells it.</summary>
    public static string SystemPath(string path) => path;

    public static void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
}
