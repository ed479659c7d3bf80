namespace Catalogs.Yarn;

/// <summary>What <c>yarn constraints</c> reports.</summary>
/// <param name="Failure">Why it could not judge the project, if it could not.</param>
internal sealed record ConstraintsAnswer(IReadOnlyList<Violation> Violations, string? Failure = null);

/// <param name="Workspace">Empty where the engine counts a failure as a violation.</param>
internal sealed record Violation(string Workspace, string Text);

/// <param name="Name">From the project's root.</param>
/// <param name="Content">In base64.</param>
internal sealed record TrialFile(string Name, string Content);
