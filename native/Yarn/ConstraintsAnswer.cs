namespace Catalogs.Yarn;

/// <summary>What <c>yarn constraints</c> reports.</summary>
/// <param name="Failure">Why it could not judge the project, if it could not.</param>
internal sealed record ConstraintsAnswer(IReadOnlyList<Violation> Violations, string? Failure = null);

internal sealed record Violation(string Workspace, string Text);
