using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Planning;
using Catalogs.Project;
using Catalogs.Project.Notes;
using Catalogs.Yarn;

namespace Catalogs.Features.Outdated;

/// <summary>
/// Cuts the plan of <c>outdated</c> into a note for each entry, so that an editor can take a part of it.
/// </summary>
internal static class UpdateNotes
{
    /// <param name="earlier">They stay for the entries that were not asked about, or could not be looked up.</param>
    public static List<UpdateNote> Of(LoadedProject project, Plan plan, List<UpdateNote> earlier, long time)
    {
        var store = project.Store;
        var lines = plan.Lines.ToLookup(line => line.Package);
        var verdicts = plan.Verdicts.FindAll(verdict => verdict.Member.IsEntry || !verdict.IsInLockfileAlone);
        var notes = verdicts.ToDictionary(
            verdict => verdict.Member,
            verdict => verdict.Group is { } group ? NoteOf(verdict, group) : LiteralOf(verdict)
        );

        // A family moves as one, and so do the groups that have one line between them.
        var byLockstep = verdicts.ToLookup(verdict => verdict.Member.Lockstep, verdict => notes[verdict.Member]);
        var byLine = verdicts.ToLookup(
            verdict => $"{verdict.Entry.Location?.File.Name} {verdict.Entry.Location?.Offset}",
            verdict => notes[verdict.Member]
        );
        foreach (var together in byLockstep.Select(each => each.ToList()).Concat(byLine.Select(each => each.ToList())))
        {
            for (var index = 0; together.Count > 1 && index < together.Count; index++)
                together[index].Needs.Add(together[(index + 1) % together.Count].Key);
        }
        foreach (var (lockstep, other, _) in plan.Needs)
            byLockstep[lockstep].FirstOrDefault()?.Needs.AddRange(byLockstep[other].Take(1).Select(note => note.Key));

        var all = notes
            .Values.Where(note => note.Latest is not null)
            .Concat(earlier.Where(note => note.Literal is null))
            .Concat(notes.Values);
        return
        [
            .. all.DistinctBy(note => note.Key)
                .Where(note => note.Literal is not null || store.Catalogs.Find(note.Group, note.Package) is not null),
        ];

        // An editor raises a literal only where an entry needs it to.
        UpdateNote LiteralOf(Verdict verdict) =>
            new(GroupName.Root, verdict.Entry.Package, verdict.Member.Name ?? "", time, "")
            {
                Literal = verdict.Entry.Range,
                Target = verdict.Landing.Version,
                IsMajor = verdict.Step == Bump.Major,
                Lines = [new Change(GroupName.Root, verdict.Entry.Package, null, verdict.Landing.Range)],
            };

        UpdateNote NoteOf(Verdict verdict, GroupName group)
        {
            var member = verdict.Member;
            var basis = UpdateNote.BasisOf(project, group, member.Package);
            var raised = verdict.Moves ? ParsedRange.Of(member.Package, store.Filled(verdict.Landing.Range)) : null;
            return new UpdateNote(group, member.Package, member.Name ?? "", time, basis)
            {
                Latest = verdict.Latest ?? member.Published?.Tagged(Published.LatestTag),
                Target = verdict.Moves ? verdict.Landing.Version : null,
                IsMajor = verdict.Step == Bump.Major,
                Resolved = raised is null ? null : member.Published?.Best(raised),
                Hold = verdict is { Newest: not null, Hold: { } hold }
                    ? (hold.Detail is null ? $" {hold.Cause}" : $": {hold.Detail}")
                    : "",
                Lines = [.. lines[member.Package].Where(line => member.Lockstep.Groups.Contains(line.Group))],
            };
        }
    }
}
