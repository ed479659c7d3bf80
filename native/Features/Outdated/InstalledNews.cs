using Catalogs.Features.Updating;
using Catalogs.Model.Versions;
using Catalogs.Output;
using Catalogs.Planning;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Outdated;

/// <summary>What the registries say of the installed versions, which may matter although nothing is behind.</summary>
/// <param name="level">The largest step that was asked about.</param>
internal sealed class InstalledNews(Plan plan, Bump level)
{
    private readonly List<Member> members =
    [
        .. plan
            .Verdicts.Select(verdict => verdict.Member)
            .Where(member => member is { Published: not null, Current: not null })
            .DistinctBy(member => $"{member.Name} {VersionOf(member)}"),
    ];

    public List<Member> Deprecated => members.FindAll(member => Found(member) is { IsDeprecated: true });

    /// <summary>
    /// An offline Yarn knows only the versions in its mirror, and a prerelease may not have been asked about.
    /// </summary>
    public List<Member> Unpublished =>
        members.FindAll(member =>
            member is { Published.IsOffline: false, Installed: { } installed }
            && (!installed.IsPrerelease || member.Current!.IsPrerelease)
            && Found(member) is null
        );

    public bool IsAlarming => Deprecated.Count + Unpublished.Count > 0;

    public void AddTo(Report report)
    {
        foreach (var member in Deprecated)
        {
            var (version, message) = (VersionOf(member), Found(member)!.Release.Deprecation);
            report.Info($"{member.Name:bold} {version} is {"deprecated":yellow}: {message}");
            report.Add(
                new Record("deprecated")
                {
                    { "package", member.Name },
                    { "version", version.Text },
                    { "message", message },
                }
            );
        }

        var severity = report.IsCheck ? Severity.Error : Severity.Warning;
        report.Add(Unpublished.Select(member => UpgradeProblems.Unpublished(member) with { Severity = severity }));

        var gated = members.Select(HiddenFrom).OfType<string>().Distinct().ToList();
        if (gated.Count == 0)
            return;
        report.Info($"The age gate hides {Phrases.List(gated)}");
        report.Add(new Record("gated") { { "versions", gated } });
    }

    private static VersionNumber VersionOf(Member member) => member.Installed ?? member.Current!;

    /// <summary>An entry that nothing uses stands at the version that it would get.</summary>
    private static PublishedVersion? Found(Member member) => member.Published!.Find(member.Installed ?? member.Wanted);

    private string? HiddenFrom(Member member)
    {
        var latest = member.Published!.Tagged(Published.LatestTag);
        var newest = member.Others.FirstOrDefault(each =>
            !each.IsDeprecated
            && (latest is null || each.Version <= latest)
            && member.Current!.StepTo(each.Version) <= level
        );
        return newest is { Release.IsGated: true } ? $"{member.Name}@{newest.Version}" : null;
    }
}
