using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Text;

namespace Catalogs.Features.Updating;

/// <summary>Shows the ranges that are held back, the same way in every command.</summary>
internal static class HeldLists
{
    /// <summary>One line for each cause, and below it one for each entry that has more to say.</summary>
    public static void AddHeld(this Report report, IEnumerable<Verdict> held)
    {
        foreach (var alike in held.GroupBy(verdict => verdict.Hold!.Cause))
        {
            var verdicts = alike.ToList();
            var (first, place) = (verdicts[0], PlaceOf(verdicts[0]));
            var heading = $"{Count(verdicts)} are held back {alike.Key}:";
            if (first.Hold!.Detail is null && verdicts.Count == 1)
                report.Info(
                    $"{first.Entry.Package:bold} in {place} is held back from {first.Newest:yellow} {alike.Key}"
                );
            else if (first.Hold.Detail is null)
                report.Info($"{heading} {Phrases.List(verdicts.Select(Missing))}");
            else if (verdicts.Count == 1)
                report.Info(Stays(first));
            else
                AddList(heading, verdicts, report);
        }

        static string Missing(Verdict verdict) => $"{verdict.Entry.Package}{In(verdict)} from {verdict.Newest}";
    }

    public static Record RecordOf(Verdict held) =>
        new("held")
        {
            { "group", held.Group?.ToString() },
            { "package", held.Entry.Package },
            { "range", held.Entry.Range },
            { "latest", held.Newest!.Text },
            { "allow", held.Member.Lockstep.Level.Name() },
            { "heldBy", held.Hold!.By },
            { "reason", held.Hold.Reason ?? held.Hold.Text },
            { "cause", held.Hold.Code },
            { "workspaces", WorkspacesOf(held) },
        };

    /// <summary>As in "2 entries and 1 literal".</summary>
    public static string Count(IEnumerable<Verdict> verdicts)
    {
        var kinds = verdicts.GroupBy(each =>
            each.Member.IsEntry ? "entry"
            : each.Member.Lockstep.IsLine ? "range"
            : "literal"
        );
        return string.Join(
            " and ",
            kinds.Select(alike => Phrases.Count(alike.Count(), alike.Key, alike.Key == "entry" ? "entries" : null))
        );
    }

    public static IEnumerable<string> WorkspacesOf(Verdict verdict) =>
        verdict
            .Member.Users.Select(each => each.Workspace.Id)
            .Union(verdict.Member.Lockstep.Literals.Select(each => each.Workspace.Id))
            .Order(StringComparer.Ordinal);

    /// <summary>Its group, or who has its literal.</summary>
    public static string PlaceOf(Verdict verdict) => verdict.Group?.ToString() ?? verdict.Member.Lockstep.Label;

    public static StyledText Coloured(object? text, Bump size) =>
        size switch
        {
            Bump.Major => $"{text:red}",
            Bump.Minor => $"{text:yellow}",
            Bump.Patch => $"{text:green}",
            _ => StyledText.Of($"{text:dim}"),
        };

    /// <summary>The members of a family have one cause between them, and so share a line.</summary>
    private static void AddList(string heading, List<Verdict> verdicts, Report report)
    {
        report.Info($"{heading}");
        foreach (
            var alike in verdicts.GroupBy(verdict => $"{PlaceOf(verdict)} {VersionOf(verdict)} {verdict.Hold!.Text}")
        )
            report.Info($"  {Stays([.. alike])}");
    }

    private static StyledText Stays(params List<Verdict> alike)
    {
        var packages = Phrases.List(alike.Select(verdict => verdict.Entry.Package), 4);
        var (first, verb) = (alike[0], alike.Count == 1 ? "stays" : "stay");
        return $"{packages:bold}{In(first)} {verb} at {VersionOf(first):yellow}: {first.Hold!.Text}";
    }

    private static string VersionOf(Verdict verdict) =>
        (verdict.Moves ? verdict.Landing.Version : verdict.Member.Installed)?.Text ?? verdict.Landing.Range;

    private static string In(Verdict verdict) => verdict.Group is { IsRoot: true } ? "" : $" in {PlaceOf(verdict)}";
}
