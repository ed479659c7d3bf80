using System.Runtime.InteropServices.JavaScript;

namespace Catalogs.Files;

/// <summary>The machine as Node knows it.</summary>
internal static partial class Machine
{
    public static bool IsWindows { get; } = RunsOnWindows();

    public static bool IsMac => RunsOnMac();

    public static string FullPath(string path) => Path.GetFullPath(IsWindows ? ToEnginePath(path) : path);

    public static string SystemPath(string path) => IsWindows ? ToSystemPath(path) : path;

    /// <summary>The runtime's own sleep would spin.</summary>
    [JSImport("sleep", "host")]
    public static partial void Sleep(int milliseconds);

    [JSImport("runsOnWindows", "host")]
    private static partial bool RunsOnWindows();

    [JSImport("runsOnMac", "host")]
    private static partial bool RunsOnMac();

    [JSImport("toEnginePath", "host")]
    private static partial string ToEnginePath(string path);

    [JSImport("toSystemPath", "host")]
    private static partial string ToSystemPath(string path);
}
