using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Text;

namespace Catalogs.Features.Upgrade;

/// <summary>Shows the entries that are held back, the same way in every command.</summary>
internal static class HeldLists
{
    /// <summary>One line for each cause, and below it one for each entry that has more to say.</summary>
    public static void AddHeld(this Report report, IEnumerable<Verdict> held)
    {
        foreach (var alike in held.GroupBy(verdict => verdict.Hold!.Cause))
        {
            var verdicts = alike.ToList();
            var first = verdicts[0];
            var heading = $"{verdicts.Count} entries are held back {alike.Key}:";
            if (first.Hold!.Detail is null && verdicts.Count == 1)
                report.Info(
                    $"{first.Entry.Package:bold} in {first.Group} is held back from {first.Newest:yellow} {alike.Key}"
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
            { "group", held.Group.ToString() },
            { "package", held.Entry.Package },
            { "range", held.Entry.Range },
            { "latest", held.Newest!.Text },
            { "allow", held.Member.Lockstep.Level.Name() },
            { "heldBy", held.Hold!.By },
            { "reason", held.Hold.Reason ?? held.Hold.Detail },
        };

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
            var alike in verdicts.GroupBy(verdict => $"{verdict.Group} {VersionOf(verdict)} {verdict.Hold!.Detail}")
        )
            report.Info($"  {Stays([.. alike])}");
    }

    private static StyledText Stays(params List<Verdict> alike)
    {
        var packages = Phrases.List(alike.Select(verdict => verdict.Entry.Package), 4);
        var (first, verb) = (alike[0], alike.Count == 1 ? "stays" : "stay");
        return $"{packages:bold}{In(first)} {verb} at {VersionOf(first):yellow}: {first.Hold!.Detail}";
    }

    private static string VersionOf(Verdict verdict) =>
        (verdict.Moves ? verdict.Landing.Version : verdict.Member.Installed)?.Text ?? verdict.Landing.Range;

    private static string In(Verdict verdict) => verdict.Group.IsRoot ? "" : $" in {verdict.Group}";
}
