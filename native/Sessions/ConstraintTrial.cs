using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <summary>
/// Runs the project's constraints on edits that are not written, and leaves out what would break one, as well as what
/// the gate objects to.
/// </summary>
internal static class ConstraintTrial
{
    /// <param name="force">Whether to make every edit, and only say what it breaks.</param>
    /// <param name="plan">Decides anew without some packages, each with the reason to give.</param>
    public static Outcome<T> Plan<T>(
        Session session,
        LoadedProject project,
        bool force,
        Func<IReadOnlyDictionary<string, string>, Outcome<T>> plan,
        Func<T, IEnumerable<Rewrite>> rewritesOf
    )
        where T : Result
    {
        var whole = session.LeavingOutHarm(plan);
        if (whole.IsRefused || !rewritesOf(whole.Value).Any())
            return whole;
        if (session.Yarn is not { } yarn)
            return project.ConstraintsFile is { } file ? Unchecked(ConstraintProblems.NeedYarn(file)) : whole;

        var after = Run(whole.Value.Edits);
        if (after is { Failure: null, Violations: [] })
            return whole;
        var before = Run([]);
        if (before.Failure is not null)
            return Unchecked(ConstraintProblems.CannotRun(before.Failure));
        var broken = Broken(after);
        if (force || broken.Count == 0)
            return With(whole, ConstraintProblems.Forced(broken));

        var packages = rewritesOf(whole.Value).Select(each => each.Dependency.Package).Distinct().ToList();
        var leftOut = new Culprits(packages, BrokenWithout).Find(broken);
        return With(session.LeavingOutHarm(plan, leftOut), [ConstraintProblems.WayOn([.. leftOut.Keys])]);

        // The rc is always sent, since `sync: auto` may have applied entries that are not written yet either.
        ConstraintsAnswer Run(IReadOnlyList<FileEdit> edits)
        {
            var files = edits.Select(edit => edit.After).Append(session.Folder.Read(project.Store.Rc.Name));
            return yarn.Constraints([
                .. files
                    .DistinctBy(each => each.Name)
                    .Where(each => each.Exists)
                    .Select(each => new TrialFile(each.Name, Convert.ToBase64String(each.Bytes))),
            ]);
        }

        // A rule that failed before counts only if it now says something else.
        List<Violation> Broken(ConstraintsAnswer answer) =>
            answer.Failure is null
                ? [.. answer.Violations.Except(before.Violations)]
                : [new Violation("", answer.Failure)];

        List<Violation> BrokenWithout(IEnumerable<string> left) =>
            session.LeavingOutHarm(plan, left.ToDictionary(package => package, _ => "")).Value
                is { Edits: [_, ..] edits }
                ? Broken(Run(edits))
                : [];

        Outcome<T> Unchecked(Diagnostic problem) =>
            force || session.IsCheck ? With(whole, [problem]) : EditProblems.UnlessForced([problem]);

        static Outcome<T> With(Outcome<T> planned, IEnumerable<Diagnostic> problems) =>
            planned.IsRefused ? planned : planned.Value with { Problems = [.. planned.Value.Problems, .. problems] };
    }
}
