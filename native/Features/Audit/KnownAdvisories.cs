using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Audit;

/// <summary>What the audit endpoint has said of the versions that it was asked about.</summary>
internal sealed class KnownAdvisories(List<Advisory> advisories)
{
    private readonly ILookup<string, Advisory> byPackage = advisories.ToLookup(advisory => advisory.Package);

    /// <param name="versions">Each as <c>name@version</c>.</param>
    public static Outcome<KnownAdvisories> Ask(IYarn yarn, IEnumerable<string> versions)
    {
        List<string> asked = [.. versions.Distinct()];
        var answer = asked.Count == 0 ? new AdvisoriesAnswer([]) : yarn.Advisories(asked);
        if (answer.Failure is not null)
            return AuditProblems.EndpointFailed(answer.Failure);

        List<Advisory> advisories = [];
        foreach (var (package, id, severity, title, range, url) in answer.Advisories)
        {
            var rank = Advisory.Severities.IndexOf(severity);
            if (rank < 0)
                return AuditProblems.EndpointFailed(
                    $"advisory {id} of {package} has the unknown severity '{severity}'"
                );
            if (AffectedVersions.Parse(range) is not { } affected)
                return AuditProblems.EndpointFailed($"advisory {id} of {package} has '{range}', which is no range");
            advisories.Add(new Advisory(package, id, rank, title, url, affected));
        }
        return new KnownAdvisories(advisories);
    }

    public IEnumerable<Advisory> Of(string package, VersionNumber version) =>
        byPackage[package].Where(each => each.Affected.Include(version)).DistinctBy(each => each.Id);

    public bool Cover(string package, VersionNumber version) => Of(package, version).Any();
}
