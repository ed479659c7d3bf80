using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Project.Installed;
using Catalogs.Text;

namespace Catalogs.Features.PullRequests;

/// <summary>
/// Describes an update for its reviewer: what needs attention, what changes, and what else moves in the lockfile. All
/// text from a registry, a step or the project's files is in code spans, so it can be no markup, link or mention.
/// </summary>
/// <param name="verification">Null if no step was run.</param>
internal sealed class PullRequest(UpdateResult update, Facts facts, Verification? verification)
{
    private const int MostNames = 4;
    private const int LongestText = 1000;

    /// <summary>More than a terminal gets, since a reviewer cannot open the log.</summary>
    private const int LinesOfOutput = 30;

    /// <summary>More holds than this are folded.</summary>
    private const int MostHolds = 10;

    private readonly List<Row> rows = Row.Of(update, facts);

    public Description Describe() => Describe(Title(), []);

    /// <param name="first">What a command has to say before the rest.</param>
    public Description Describe(string title, params IEnumerable<Section> first)
    {
        var waiting = Phrases.Count(update.WaitingMajors.Count, "major waits", "majors wait");
        Section[] sections =
        [
            new("", [Verdict()]),
            .. first,
            new("### Fails\n", [.. Failures()]),
            new(
                "### Majors\n",
                [
                    .. rows.Where(row => row.Level == Bump.Major)
                        .Select(row => $"- {NamesOf(row)} from {Code(row.From)} to {Code(row.To)}"),
                ]
            ),
            Holds(),
            new("### Warnings\n", [.. Warnings().Select(text => $"- {Code(text)}")]),
            Section.Table("### Changes", ["Package", "From", "To", "Level", "Workspaces", "Link"], rows.Select(LineOf)),
            InLockfile(),
            new("", update.WaitingMajors is [] ? [] : [$"{waiting}: {List(update.WaitingMajors)}."]),
        ];
        var failing = verification?.Failure is null ? "" : " (failing)";
        return new Description(StyledText.Printable(title) + failing, Section.Join(sections));
    }

    private static string Code(string text) =>
        MarkdownTables.Cell(text.Length > LongestText ? $"{text[..LongestText]}…" : text);

    private static string List(IEnumerable<string> names) => Phrases.List(names.Select(Code), MostNames);

    private static string NamesOf(Row row) => List(row.Packages);

    private static string JobOf(Job? job) =>
        job is null ? "the install"
        : job.Workspace is null ? Code(job.Step.Text)
        : $"{Code(job.Step.Text)} in {Code(job.Workspace.Id)}";

    private static string Failing(Job? job, Failure failure) =>
        $"{JobOf(job)} {VerifyProblems.VerbFor(failure)}:\n\n"
        + string.Concat(
            failure.Last(LinesOfOutput).Select(line => $"{Section.Verbatim}{StyledText.Printable(line)}\n")
        );

    private string Title()
    {
        var moves = rows.SelectMany(row => row.Moves).MainFirst().OrderByDescending(move => move.Step).ToList();
        var packages = moves.Select(move => move.Entry.Package).Distinct().ToList();
        if (packages.Count == 0)
            return verification?.Culprits is [_, ..] ? "Skip the versions that fail" : "Nothing to upgrade";
        if (update.Plan.Sets.Count(set => set.Moves) > 1)
            return $"Upgrade {packages.Count} packages";
        var others = packages.Count == 1 ? "" : $", with {Phrases.List(packages.Skip(1), 2)}";
        return $"Upgrade {packages[0]} to {new Row([moves[0]]).To}{others}";
    }

    private string Verdict() =>
        verification switch
        {
            null when rows.Count == 0 => "No version changes.",
            null => "**Not verified.** No step was run on these versions.",
            { Failure: not null } => $"**Fails** its verification by {verification.Jobs.Describe(Code)}.",
            _ => $"**Verified** by {verification.Jobs.Describe(Code)}.",
        };

    private IEnumerable<string> Failures()
    {
        if (verification?.Failure is { } own)
            yield return $"With these versions, {Failing(verification.Jobs.At(own.Check), own)}";
        foreach (var culprit in verification?.Culprits ?? [])
            yield return $"With {Culprit.Named(culprit.Dropped, Code)}, {Failing(culprit.Job, culprit.Failure)}\n"
                + $"{culprit.Outcome(Code)}. To see it again, run {Code(culprit.Reproduction)}.\n";
    }

    private Section Holds()
    {
        var held = update.Plan.Verdicts.Where(each =>
            each is { Hold.IsNotice: false, Newest: not null, Member.Lockstep.Parent: null }
        );
        var items = held.GroupBy(
                each => $"{Code(each.Newest!.Text)}: {Code(each.Hold!.Text ?? each.Hold.Cause)}",
                each => each.Entry.Package
            )
            .Select(alike => $"- {List(alike.Distinct())}, kept from {alike.Key}")
            .ToList();
        return new Section(
            $"{(items.Count > MostHolds ? Section.Folding($"{items.Count} are held back") : "### Held back")}\n",
            items
        );
    }

    private IEnumerable<string> Warnings() =>
        update
            .Problems.Select(problem => problem.Message)
            .Concat(
                (update.Trial?.SecondCopies() ?? []).Select(copies =>
                    $"{copies[0].Name} has {copies.Count} copies now: "
                    + Phrases.List(copies.Select(node => node.Version))
                )
            );

    private string LineOf(Row row)
    {
        var workspaces = row.Moves.SelectMany(HeldLists.WorkspacesOf).Distinct().Order(StringComparer.Ordinal).ToList();
        var page = row
            .Moves.Select(move =>
                Repositories.PageOf(
                    move.Member.Name,
                    facts.Registries.DetailsOf(move.Member.Name, move.Landing.Version)?.Repository
                )
            )
            .FirstOrDefault(each => each is not null);
        return Markdown.Row(
            NamesOf(row),
            Code(row.From),
            Code(row.To),
            row.Level == Bump.None ? "range only" : row.Level.Name(),
            workspaces.Count switch
            {
                0 => "none directly",
                > MostNames => $"{workspaces.Count} workspaces",
                _ => List(workspaces),
            },
            page is null
                ? ""
                : $"[{(page.EndsWith("/releases", StringComparison.Ordinal) ? "releases" : "source")}]({page})"
        );
    }

    private Section InLockfile()
    {
        var shown = rows.SelectMany(row => row.Moves)
            .Select(move => (move.Member.Name, move.Landing.Version?.Text))
            .ToHashSet();
        var changes = update.Trial is { } trial ? LockfileChanges.Between(trial.Before.Lines, trial.After.Lines) : [];
        changes.RemoveAll(change => shown.Contains((change.Package, change.To)));
        return Section.Table(
            Section.Folding($"{Phrases.Count(changes.Count, "other change")} in {Lockfile.FileName}"),
            ["Package", "From", "To"],
            changes.Select(change =>
                Markdown.Row(Code(change.Package), MarkdownTables.Cell(change.From), MarkdownTables.Cell(change.To))
            )
        );
    }
}
