using System.Buffers.Text;
using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Project.Installed;
using Catalogs.Project.Workspaces;
using Catalogs.Text;

namespace Catalogs.Sessions;

/// <summary>
/// Edits that are on disk only to be tried. A note of them is written first and removed last, so that the next command
/// can put the files back if this one is killed. All of it needs the project's lock.
/// </summary>
internal sealed class TemporaryEdits(ProjectFolder folder, IWriter writer)
{
    /// <summary>
    /// A line for each file: its name, its bytes before, and its bytes on trial. The plugin looks for it.
    /// </summary>
    public const string NoteName = $"{LastUpToDate.Folder}/unverified";

    /// <summary>Locked for as long as the command lives that tries edits.</summary>
    private const string OwnerName = $"{LastUpToDate.Folder}/verifying.lock";

    /// <summary>Whether a command that has ended has left some.</summary>
    public bool AreAbandoned()
    {
        using var owner = folder.Has(NoteName) ? writer.TryHold(folder.PathOf(OwnerName)) : null;
        return owner is not null;
    }

    /// <summary>Null while another command has them.</summary>
    public IDisposable? Own()
    {
        var ignore = folder.Read(LastUpToDate.IgnoreName);
        writer.Write(folder, [new FileEdit(ignore, ignore.Exists ? ignore : ignore.WithText(LastUpToDate.IgnoreText))]);
        return writer.TryHold(folder.PathOf(OwnerName));
    }

    /// <summary>What has been saved in a file since its edit was planned stays.</summary>
    public void Write(IEnumerable<FileEdit> planned)
    {
        var edits = planned
            .Where(edit => edit.ChangesBytes)
            .Select(edit => OnDisk(edit, FileProblems.ChangedMeanwhile))
            .ToList();
        var lines = edits.Select(edit => $"{edit.After.Name}\t{Encode(edit.Before)}\t{Encode(edit.After)}\n");
        var note = folder.Read(NoteName);
        writer.Write(folder, [new FileEdit(note, note.WithText(string.Concat(lines))), .. edits]);
    }

    /// <summary>What has been saved in a file since stays.</summary>
    /// <returns>The names of the files that this has changed.</returns>
    public List<string> PutBack()
    {
        var note = folder.Read(NoteName);
        var edits = note
            .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => OnDisk(ReverseOf(line), name => WorkbenchProblems.EditedSince(name, NoteName)))
            .Where(edit => edit.ChangesBytes)
            .ToList();
        // The edits are in an order that leaves a usable project after each one.
        writer.Write(folder, [.. Enumerable.Reverse(edits), Removing(note)]);
        return edits.ConvertAll(edit => edit.After.Name);
    }

    public void Keep() => writer.Write(folder, [Removing(folder.Read(NoteName))]);

    private static FileEdit Removing(SourceFile file) => new(file, SourceFile.Missing(file.Name));

    private static bool IsManifest(string name) => name.Split('/')[^1] == ProjectFolder.ManifestName;

    private static string Encode(SourceFile file) => Convert.ToBase64String(file.Bytes);

    /// <summary>A repository could bring a note with it, so only the files that an upgrade edits are taken.</summary>
    private FileEdit ReverseOf(string line)
    {
        string[] ours =
        [
            CatalogsFile.UsualName,
            CatalogsFile.OtherName,
            CatalogsLock.Name,
            Lockfile.FileName,
            folder.RcName,
        ];
        return
            line.Split('\t') is [var name, var before, var after]
            && (ours.Contains(name) || IsManifest(name))
            && Base64.IsValid(before)
            && Base64.IsValid(after)
            ? new FileEdit(
                new SourceFile(name, Convert.FromBase64String(after)),
                new SourceFile(name, Convert.FromBase64String(before))
            )
            : throw new FileException(WorkbenchProblems.UnreadableNote(NoteName));
    }

    private FileEdit OnDisk(FileEdit edit, Func<string, Diagnostic> conflict)
    {
        var current = folder.Read(edit.After.Name);
        if (!new FileEdit(edit.Before, current).ChangesBytes)
            return edit;
        var merged =
            IsManifest(current.Name) ? ManifestEdits.Carry(edit, current)
            : LineMerge.Of(edit.Before.Text, current.Text, edit.After.Text) is { } text ? current.WithText(text)
            : null;
        return new FileEdit(current, merged ?? throw new FileException(conflict(current.Name)));
    }
}
