using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yarn;
using static Catalogs.Messages.Problem;

namespace Catalogs.Trials;

/// <summary>What a trial shows that holds nothing back, because the user chose it or it could not be checked.</summary>
internal static class TrialProblems
{
    public static Diagnostic DoesNotResolve(string reason) =>
        Error(
            "not-as-planned",
            null,
            $"Nothing was changed, since Yarn cannot resolve the result: {reason.TrimEnd('.')}. "
                + "See that 'yarn install' passes, or name fewer packages."
        );

    public static Diagnostic Accepted(Fault fault, List<Way> ways)
    {
        var through = ways.Where(way => way.Path.Count > 0).Select(way => way.Member.Package).Distinct().ToList();
        var how = through.Count == 0 ? "" : $", which comes with {Phrases.List(through, 3)},";
        return About(fault.Package.Name, Warning("accepted-risk", null, $"{fault.Package.Label}{how} {fault.Text}."));
    }

    /// <param name="alike">One range, in the places where it is broken in the same way.</param>
    public static Diagnostic BrokenPeer(List<PeerRequest> alike, bool isRespected)
    {
        var (first, places) = (alike[0], Phrases.List(alike.Select(each => each.Subject.Label).Distinct(), 3));
        var gets = first.Provided?.Target.Version is { } version ? $"{version}" : "none";
        var advice = isRespected
            ? "Update both, or go back to a version that fits."
            : "Remove 'respectPeers: false' from catalogs.yml to have upgrades keep to peer ranges.";
        var message =
            $"{first.Requester.Label} needs {first.Name} {first.Range}, but gets {gets} in {places}. {advice}";
        return About(first.Name, Warning("broken-peer", null, message));
    }

    /// <summary>Null if everything was checked.</summary>
    public static Diagnostic? NotChecked(KnownAdvisories advisories, Registries registries)
    {
        List<string> parts = [];
        if (advisories.Failure is { } failure)
            parts.Add($"the advisories of {Phrases.Count(advisories.Unanswered.Count, "package")} ({failure})");
        var unanswered = registries.Unanswered.DistinctBy(each => PackageName.Split(each.Ids[0]).Package).ToList();
        if (unanswered is [var first, ..])
            parts.Add(
                "the licence, provenance, family and Node versions of "
                    + $"{Phrases.Count(unanswered.Count, "package")} ({first.Failure})"
            );
        return parts.Count == 0 ? null : Warning("not-checked", null, $"Not checked: {string.Join("; ", parts)}.");
    }
}
