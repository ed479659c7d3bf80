using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>
/// The one place that writes. Every new file is first written to disk beside its target; only then are they renamed,
/// in the order given. A failure puts back what was already replaced, and a kill leaves each file whole.
/// </summary>
internal static class Commit
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    public static void Write(ProjectFolder project, ProjectLock projectLock, IEnumerable<FileEdit> planned)
    {
        var edits = planned.Where(edit => edit.ChangesBytes).ToList();
        if (edits.Count == 0)
            return;
        var current = edits[0];
        projectLock.EnsureHeld(current.After.Name);

        List<string> targets = [];
        var replaced = 0;
        try
        {
            foreach (var edit in edits)
            {
                current = edit;
                targets.Add(TargetOf(project.PathOf(edit.After.Name)));
                Stage(targets[^1], edit.After.Bytes);
            }
            // An editor or Yarn itself does not take our lock.
            if (edits.Find(edit => new FileEdit(edit.Before, project.Read(edit.Before.Name)).ChangesBytes) is { } stale)
                throw new FileException(FileProblems.ChangedMeanwhile(stale.Before.Name));
            for (; replaced < edits.Count; replaced++)
            {
                current = edits[replaced];
                Replace(targets[replaced]);
            }
        }
        catch (Exception error) when (FileException.IsCause(error) || error is ArgumentOutOfRangeException)
        {
            var stuck = Enumerable
                .Range(0, replaced)
                .Reverse()
                .Where(index => !TryRestore(targets[index], edits[index].Before))
                .Select(index => edits[index].After.Name)
                .ToList();
            // .NET reports a file size quota as an argument out of range.
            var reason =
                error is ArgumentOutOfRangeException ? "The file is larger than this system allows." : error.Message;
            throw new FileException(
                stuck.Count == 0
                    ? FileProblems.CannotWrite(current.After.Name, reason)
                    : FileProblems.PartlyWritten(current.After.Name, reason, stuck)
            );
        }
        finally
        {
            foreach (var target in replaced == edits.Count ? [] : targets)
                Attempt(() => File.Delete(StagingPath(target)));
        }
    }

    /// <summary>A symbolic link stays, and the file behind it is replaced.</summary>
    private static string TargetOf(string path) =>
        new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    /// <summary>The lock makes a fixed name safe, and so the next write clears what a killed one left.</summary>
    private static string StagingPath(string target) => target + ".catalogs-tmp";

    private static void Stage(string target, byte[] bytes)
    {
        // Written through rather than flushed: .NET does not report a failed fsync, which is where some disks say that they are full.
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
            Options = FileOptions.WriteThrough,
        };
        UnixFileMode? mode = null;
        if (File.Exists(target))
        {
            // A rename would replace a read-only file without a word.
            if (
                OperatingSystem.IsWindows()
                    ? new FileInfo(target).IsReadOnly
                    : ((mode = options.UnixCreateMode = File.GetUnixFileMode(target)) & AnyWrite) == 0
            )
                throw new IOException("The file is read-only.");
            if (!OperatingSystem.IsWindows())
                File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }

        File.Delete(StagingPath(target));
        using var stream = new FileStream(StagingPath(target), options);
        // The umask may have narrowed the mode that the file was created with.
        if (!OperatingSystem.IsWindows() && mode is { } exact)
            File.SetUnixFileMode(stream.SafeFileHandle, exact);
        stream.Write(bytes);
    }

    private static void Replace(string target)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(StagingPath(target), target, overwrite: true);
                return;
            }
            // Windows cannot replace a file that is open, and virus scanners and indexers open files briefly all the time.
            catch (Exception error) when (OperatingSystem.IsWindows() && FileException.IsCause(error))
            {
                if (attempt == 40)
                    throw new IOException("Another program has it open.", error);
                Thread.Sleep(50);
            }
        }
    }

    private static bool TryRestore(string target, SourceFile before) =>
        Attempt(() =>
        {
            if (!before.Exists)
            {
                File.Delete(target);
                return;
            }
            Stage(target, before.Bytes);
            Replace(target);
        });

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
}
