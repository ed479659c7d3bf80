using System.Runtime.Versioning;
using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Disk;

/// <summary>Replaces one file in two steps: its new content is written beside it, then renamed over it.</summary>
internal sealed class Replacement(string path, FileEdit edit)
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
    private const string StagingSuffix = ".catalogs-tmp";
    private const string InterimSuffix = ".interim" + StagingSuffix;

    /// <summary>A symbolic link stays, and the file behind it is replaced.</summary>
    private readonly string target = Links.Behind(path) ?? path;

    public FileEdit Edit { get; } = edit;

    /// <summary>Always the same name, so the next write clears a killed one's. The lock keeps two apart.</summary>
    private string StagingPath => target + (Edit.Interim is null ? StagingSuffix : InterimSuffix);

    public static void ClearStaged(string path)
    {
        var target = Links.Behind(path) ?? path;
        foreach (var staged in new[] { target + StagingSuffix, target + InterimSuffix }.Where(File.Exists))
            Attempt(() => Delete(staged));
    }

    public void Stage()
    {
        if (!Edit.Before.Exists)
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        if (Edit.After.Exists)
            Stage(Edit.After.Bytes);
    }

    public void Complete()
    {
        if (Edit.After.Exists)
            Rename();
        else
            Delete(path);
    }

    private void Rename() => BusyFiles.Retry(() => File.Move(StagingPath, target, overwrite: true));

    private static void Delete(string file) => BusyFiles.Retry(() => File.Delete(file));

    public void Discard() => Attempt(() => Delete(StagingPath));

    public bool TryUndo() => Attempt(Undo);

    private static bool Attempt(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (FileException.IsCause(error))
        {
            return false;
        }
    }

    private void Undo()
    {
        if (!Edit.Before.Exists)
        {
            Delete(target);
            return;
        }
        Stage(Edit.Before.Bytes);
        Rename();
    }

    private void Stage(byte[] bytes)
    {
        var exists = File.Exists(target);
        if (exists)
            EnsureWritable();
        Delete(StagingPath);

        // Written through rather than flushed: .NET does not report a failed fsync, which is where some disks say that
        // they are full.
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
            Options = FileOptions.WriteThrough,
        };
        using var stream =
            exists && !OperatingSystem.IsWindows()
                ? CreateWithTargetsMode(options)
                : new FileStream(StagingPath, options);
        stream.Write(bytes);
    }

    [UnsupportedOSPlatform("windows")]
    private FileStream CreateWithTargetsMode(FileStreamOptions options)
    {
        var mode = File.GetUnixFileMode(target);
        options.UnixCreateMode = mode;
        var stream = new FileStream(StagingPath, options);
        // The umask may have narrowed the mode that the file was created with.
        File.SetUnixFileMode(stream.SafeFileHandle, mode);
        return stream;
    }

    /// <summary>A rename would replace a read-only file without a word.</summary>
    private void EnsureWritable()
    {
        var isReadOnly = OperatingSystem.IsWindows()
            ? new FileInfo(target).IsReadOnly
            : (File.GetUnixFileMode(target) & AnyWrite) == 0;
        if (isReadOnly)
            throw new IOException("The file is read-only.");
        if (!Machine.IsWindows)
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
    }
}
