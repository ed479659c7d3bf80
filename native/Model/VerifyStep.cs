namespace Catalogs.Model;

/// <summary>An item of <c>verify</c>.</summary>
/// <param name="Text">A command for the root, or the name of a script.</param>
/// <param name="IsForEach">Whether it is a script, to run in each workspace that a change reaches.</param>
/// <param name="Timeout">In seconds.</param>
internal sealed record VerifyStep(string Text, bool IsForEach = false, int? Timeout = null)
{
    /// <summary>Yarn's shell takes a line break for part of a word, so later lines would not run.</summary>
    public static bool HasSeveralLines(string command) => command.AsSpan().Trim().ContainsAny('\n', '\r');
}
