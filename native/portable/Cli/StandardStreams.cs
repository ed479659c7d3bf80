using System.Runtime.InteropServices.JavaScript;
using Microsoft.Win32.SafeHandles;

namespace Catalogs.Cli;

/// <summary>Node's input and output, by their descriptors. Reads block, as they do in the native engine.</summary>
internal static partial class StandardStreams
{
    public static bool OutputIsTerminal => IsTerminal(1);

    public static Stream OpenInput() => Open(0, FileAccess.Read);

    public static Stream OpenOutput() => Open(1, FileAccess.Write);

    public static Stream OpenError() => Open(2, FileAccess.Write);

    private static FileStream Open(int descriptor, FileAccess access) =>
        new(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);

    [JSImport("isTerminal", "host")]
    private static partial bool IsTerminal(int descriptor);
}
