namespace Catalogs.Text;

internal enum Severity
{
    Warning,
    Error,

    /// <summary>Nothing is wrong. Only an editor is told.</summary>
    Hint,
}

/// <summary>
/// Something wrong, with its cause and its fix in <see cref="Message"/>. <see cref="Code"/> is stable, for scripts.
/// </summary>
internal sealed record Diagnostic(Severity Severity, string Code, string Message, Location? Location = null)
{
    public string? Workspace { get; init; }
    public string? Package { get; init; }

    /// <summary>The range or reference to write instead.</summary>
    public string? Suggestion { get; init; }

    /// <summary>What the misspelt word at <see cref="Location"/> was probably meant to be.</summary>
    public string? Correction { get; init; }

    /// <summary>Another program's words, to show below the message.</summary>
    public IReadOnlyList<string>? Excerpt { get; init; }

    public bool IsError => Severity == Severity.Error;
}

internal static class Diagnostics
{
    public static bool HasErrors(this List<Diagnostic> problems) => problems.Exists(problem => problem.IsError);
}
