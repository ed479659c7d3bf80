using Catalogs.Text;

namespace Catalogs.Output.Formats;

/// <summary>Problems as the annotations of a GitHub workflow.</summary>
internal static class GithubFormat
{
    /// <param name="root">The project's path in its repository, ending in a slash.</param>
    public static Line Render(Diagnostic problem, string root)
    {
        var kind = problem.IsError ? "error" : "warning";
        var place = problem.Location is { } at ? Place(at, root) : "";
        return new Line(LineKind.Plain, $"::{kind} {place}title={problem.Code}::{Escape(problem.Message)}");
    }

    private static string Place(Location at, string root)
    {
        var file = Escape(root + at.File.Name).Replace(":", "%3A").Replace(",", "%2C");
        return $"file={file},line={at.Line},col={at.Column},";
    }

    private static string Escape(string text) => StyledText.Printable(text).Replace("%", "%25");
}
