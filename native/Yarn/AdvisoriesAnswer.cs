namespace Catalogs.Yarn;

/// <param name="Ids">Each as <c>name@version</c>. The endpoint tells only of advisories that cover one.</param>
/// <param name="IsAudit">
/// Whether to ask as <c>yarn npm audit</c> does. If not, a name goes only to the registry that has the package, or to
/// the <c>npmAuditRegistry</c> that is set, and to none while Yarn is offline.
/// </param>
internal sealed record AdvisoriesQuestion(IReadOnlyList<string> Ids, bool IsAudit);

/// <summary>What the audit endpoint has for some versions, without what Yarn's settings exclude or ignore.</summary>
/// <param name="Failure">Set if an endpoint failed, or gave anything but advisories.</param>
/// <param name="Unanswered">The packages that this is about.</param>
internal sealed record AdvisoriesAnswer(
    IReadOnlyList<AdvisoryAnswer> Advisories,
    string? Failure = null,
    IReadOnlyList<string>? Unanswered = null
);

/// <summary>A registry may leave out any field.</summary>
/// <param name="Range">The versions that it covers.</param>
internal sealed record AdvisoryAnswer(
    string Package,
    string? Id = null,
    string? Severity = null,
    string? Title = null,
    string? Range = null,
    string? Url = null
);
