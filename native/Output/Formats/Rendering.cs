using Catalogs.Text;

namespace Catalogs.Output.Formats;

internal enum Format
{
    Text,
    Json,
    Github,
}

internal sealed record Line(LineKind Kind, string Text);

/// <summary>How a report becomes lines.</summary>
/// <param name="AnnotationRoot">The project's path in its repository, ending in a slash.</param>
internal sealed record Rendering(Format Format, bool Colour, string AnnotationRoot = "")
{
    public List<Line> Of(Report report) => [.. report.Items.Select(Render).OfType<Line>()];

    public List<Line> Of(IEnumerable<Diagnostic> problems)
    {
        var report = new Report();
        report.Add(problems);
        return Of(report);
    }

    /// <summary>Lines that go through the report of an install, which has its own JSON form.</summary>
    public List<Line> ForInstall(IEnumerable<Diagnostic> problems) => (this with { Format = Format.Text }).Of(problems);

    private Line? Render(Report.Item item) =>
        Format switch
        {
            Format.Json => JsonFormat.Render(item),
            Format.Github when item.Problem is not null => GithubFormat.Render(item.Problem, AnnotationRoot),
            _ => TextFormat.Render(item, Colour),
        };
}
