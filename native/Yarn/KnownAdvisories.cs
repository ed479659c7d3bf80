using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Yarn;

/// <summary>What the audit endpoint has said of the versions that it was asked about. None is asked twice.</summary>
internal sealed class KnownAdvisories(IYarn yarn, bool isAudit)
{
    private readonly HashSet<string> asked = [];
    private readonly Dictionary<string, List<Advisory>> byPackage = [];

    /// <summary>Why there was no answer for <see cref="Unanswered"/>.</summary>
    public string? Failure { get; private set; }

    public HashSet<string> Unanswered { get; } = [];

    /// <param name="ids">Each as <c>name@version</c>.</param>
    public void Ask(IEnumerable<string> ids)
    {
        // An endpoint that hangs is waited for once.
        List<string> wanted =
        [
            .. ids.Where(id => !Unanswered.Contains(PackageName.Split(id).Package) && asked.Add(id)),
        ];
        if (wanted.Count == 0)
            return;

        var answer = yarn.Advisories(new AdvisoriesQuestion(wanted, isAudit));
        Failure ??= answer.Failure;
        Unanswered.UnionWith(answer.Unanswered ?? []);
        foreach (var advisory in answer.Advisories.Select(Read))
            byPackage[advisory.Package] = [.. byPackage.GetValueOrDefault(advisory.Package, []), advisory];
    }

    public IEnumerable<Advisory> Of(string? package, VersionNumber? version) =>
        package is not null && version is not null && byPackage.TryGetValue(package, out var known)
            ? known.Where(each => each.Affected.Include(version)).DistinctBy(each => each.Key)
            : [];

    /// <summary>As in npm, one that does not say otherwise is of high severity, and covers every version.</summary>
    private static Advisory Read(AdvisoryAnswer answer)
    {
        var rank = Advisory.Severities.IndexOf(answer.Severity?.ToLowerInvariant() ?? "");
        return new Advisory(
            answer.Package,
            answer.Id,
            rank < 0 ? Advisory.Severities.IndexOf("high") : rank,
            answer.Title ?? "An advisory with no title",
            answer.Url,
            AffectedVersions.Parse(answer.Range ?? "*") ?? AffectedVersions.Parse("*")!
        );
    }
}
