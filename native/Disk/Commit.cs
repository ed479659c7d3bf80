using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Disk;

/// <summary>
/// The one place that writes. Every new file is first written to disk beside its target; only then are they renamed,
/// in the order given. A failure puts back what was already replaced, and a kill leaves each file whole.
/// </summary>
internal static class Commit
{
    public static void Write(ProjectFolder project, ProjectLock projectLock, IEnumerable<FileEdit> planned)
    {
        var edits = planned.Where(edit => edit.ChangesBytes).ToList();
        if (edits.Count == 0)
            return;
        if (edits.Select(edit => edit.DamagedByte).FirstOrDefault(at => at is not null) is { } damaged)
            throw new FileException(FileProblems.EditWouldDamage(damaged));
        var steps = FileEdit.Steps(edits);
        var current = steps[0];
        projectLock.EnsureHeld(current.After.Name);

        List<Replacement> staged = [];
        var replaced = 0;
        try
        {
            foreach (var edit in edits)
                Replacement.ClearStaged(project.PathOf(edit.After.Name));
            foreach (var edit in steps)
            {
                current = edit;
                var replacement = new Replacement(project.PathOf(edit.After.Name), edit);
                staged.Add(replacement);
                replacement.Stage();
            }
            EnsureUnchanged(project, edits);
            foreach (var replacement in staged)
            {
                current = replacement.Edit;
                replacement.Complete();
                replaced++;
            }
        }
        catch (Exception error) when (FileException.IsCause(error) || error is ArgumentOutOfRangeException)
        {
            var stuck = Undo(staged[..replaced]);
            throw new FileException(Explain(current.After.Name, error, stuck));
        }
        finally
        {
            if (replaced < steps.Count)
                staged.ForEach(replacement => replacement.Discard());
        }
    }

    /// <summary>An editor, or Yarn itself, may have saved a file since we read it: neither takes our lock.</summary>
    private static void EnsureUnchanged(ProjectFolder project, List<FileEdit> edits)
    {
        foreach (var (before, _) in edits)
        {
            var sincePlanned = new FileEdit(before, project.Read(before.Name));
            if (sincePlanned.ChangesBytes)
                throw new FileException(FileProblems.ChangedMeanwhile(before.Name));
        }
    }

    /// <summary>Returns the names of the files that could not be put back.</summary>
    private static List<string> Undo(List<Replacement> completed)
    {
        List<string> stuck = [];
        foreach (var replacement in Enumerable.Reverse(completed))
        {
            var isRestored = replacement.TryUndo();
            if (!isRestored)
                stuck.Add(replacement.Edit.After.Name);
        }
        return stuck;
    }

    private static Diagnostic Explain(string name, Exception error, List<string> stuck)
    {
        // .NET reports a file size quota as an argument out of range.
        var reason =
            error is ArgumentOutOfRangeException ? "The file is larger than this system allows." : error.Message;
        return stuck.Count == 0
            ? FileProblems.CannotWrite(name, reason)
            : FileProblems.PartlyWritten(name, reason, stuck);
    }
}
