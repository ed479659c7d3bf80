namespace Catalogs.Yarn;

/// <summary>What the audit endpoint has for some versions, without what Yarn's settings exclude or ignore.</summary>
/// <param name="Failure">Set if the endpoint failed, or gave anything but advisories.</param>
internal sealed record AdvisoriesAnswer(IReadOnlyList<AdvisoryAnswer> Advisories, string? Failure = null);

/// <param name="Range">The versions that it covers.</param>
internal sealed record AdvisoryAnswer(
    string Package,
    string Id,
    string Severity,
    string Title,
    string Range,
    string? Url = null
);
