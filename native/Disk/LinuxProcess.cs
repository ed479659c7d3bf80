using System.Collections;
using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Catalogs.Disk;

/// <summary>
/// Starts a program through the C library. <see cref="System.Diagnostics.Process"/> reads its pipes as sockets, which
/// would bring the networking code of .NET and of glibc into the static engine, and take it past its size budget.
/// </summary>
internal static partial class LinuxProcess
{
    private const int CloseOnExec = 0x80000;
    private const int Interrupted = 4;

    /// <summary>More than any C library's <c>posix_spawn_file_actions_t</c> takes.</summary>
    private const int ActionsBytes = 256;

    /// <param name="withheld">The environment variables that it does not inherit.</param>
    /// <exception cref="Win32Exception">It cannot be started.</exception>
    public static Child Start(string program, IReadOnlyList<string> arguments, string folder, string[] withheld)
    {
        var (input, output, error) = (OpenPipe(), OpenPipe(), OpenPipe());
        FileStream[] theirs = [input.Reader, output.Writer, error.Writer];
        var actions = Marshal.AllocHGlobal(ActionsBytes);
        Check(InitActions(actions));
        try
        {
            for (var number = 0; number < theirs.Length; number++)
                Check(AddRedirection(actions, (int)theirs[number].SafeFileHandle.DangerousGetHandle(), number));
            Check(AddChangeOfFolder(actions, folder));
            Check(
                Spawn(out var id, program, actions, 0, [program, .. arguments, null], [.. Variables(withheld), null])
            );
            return new Child(input.Writer, output.Reader, error.Reader, () => WaitFor(id));
        }
        finally
        {
            _ = DestroyActions(actions);
            Marshal.FreeHGlobal(actions);
            Array.ForEach(theirs, stream => stream.Dispose());
        }
    }

    private static IEnumerable<string> Variables(string[] withheld)
    {
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            if (!withheld.Contains((string)variable.Key))
                yield return $"{variable.Key}={variable.Value}";
        }
    }

    private static (FileStream Reader, FileStream Writer) OpenPipe()
    {
        var ends = new int[2];
        if (Pipe(ends, CloseOnExec) != 0)
            throw new Win32Exception();
        return (Open(ends[0], FileAccess.Read), Open(ends[1], FileAccess.Write));

        static FileStream Open(int descriptor, FileAccess access) =>
            new(new SafeFileHandle(descriptor, ownsHandle: true), access, bufferSize: 0);
    }

    /// <summary>The exit code, or as in a shell 128 and the signal that ended it.</summary>
    private static int WaitFor(int id)
    {
        int status;
        while (Wait(id, out status, 0) < 0)
        {
            if (Marshal.GetLastPInvokeError() != Interrupted)
                throw new Win32Exception();
        }
        var signal = status & 0x7F;
        return signal == 0 ? (status >> 8) & 0xFF : 128 + signal;
    }

    private static void Check(int error)
    {
        if (error != 0)
            throw new Win32Exception(error);
    }

    [LibraryImport("libc", EntryPoint = "pipe2", SetLastError = true)]
    private static partial int Pipe([Out] int[] ends, int flags);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_init")]
    private static partial int InitActions(nint actions);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_adddup2")]
    private static partial int AddRedirection(nint actions, int from, int to);

    [LibraryImport(
        "libc",
        EntryPoint = "posix_spawn_file_actions_addchdir_np",
        StringMarshalling = StringMarshalling.Utf8
    )]
    private static partial int AddChangeOfFolder(nint actions, string folder);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_destroy")]
    private static partial int DestroyActions(nint actions);

    [LibraryImport("libc", EntryPoint = "posix_spawn", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Spawn(
        out int id,
        string program,
        nint actions,
        nint attributes,
        [In] string?[] arguments,
        [In] string?[] variables
    );

    [LibraryImport("libc", EntryPoint = "waitpid", SetLastError = true)]
    private static partial int Wait(int id, out int status, int options);
}

/// <summary>A running program's standard streams.</summary>
/// <param name="Wait">Gives its exit code.</param>
internal sealed record Child(Stream Input, Stream Output, Stream Error, Func<int> Wait);
