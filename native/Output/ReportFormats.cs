using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Catalogs.Text;

namespace Catalogs.Output;

internal enum Format
{
    Text,
    Json,
    Github,
}

internal sealed record Line(LineKind Kind, string Text);

internal static class ReportFormats
{
    /// <summary>Leaves <c>&gt;</c> and non-ASCII text readable. Control characters are still escaped.</summary>
    public static JsonWriterOptions JsonOptions { get; } =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <param name="annotationRoot">The project's path in its repository, ending in a slash, for GitHub's annotations.</param>
    public static List<Line> Render(this Report report, Format format, bool colour, string annotationRoot = "")
    {
        List<Line> lines = [];
        foreach (var item in report.Items)
        {
            if (format == Format.Json)
            {
                if ((item.Problem is null ? item.Record : ToRecord(item.Problem)) is { } record)
                    lines.Add(new Line(LineKind.Plain, ToJson(record)));
            }
            else if (format == Format.Github && item.Problem is not null)
            {
                lines.Add(new Line(LineKind.Plain, ToAnnotation(item.Problem, annotationRoot)));
            }
            else if ((item.Problem is null ? item.Text : ToText(item.Problem)) is { } text)
            {
                lines.Add(new Line(item.Kind, text.Render(colour)));
            }
        }
        return lines;
    }

    private static StyledText ToText(Diagnostic problem) =>
        problem.Location is not { } at ? StyledText.Of($"{problem.Message}")
        : problem.IsError ? StyledText.Of($"{at:cyan}: {"error":red}: {problem.Message}")
        : StyledText.Of($"{at:cyan}: {"warning":yellow}: {problem.Message}");

    private static ProblemRecord ToRecord(Diagnostic problem) =>
        (problem.IsError ? new ErrorRecord() : (ProblemRecord)new WarningRecord()) with
        {
            Data = ToText(problem).Render(colour: false),
            Code = problem.Code,
            Message = StyledText.Printable(problem.Message),
            File = problem.Location?.File.Name,
            Line = problem.Location?.Line,
            Column = problem.Location?.Column,
            Workspace = problem.Workspace,
            Package = problem.Package,
            Suggestion = problem.Suggestion,
        };

    private static string ToJson(Record record)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, JsonOptions))
            JsonSerializer.Serialize(writer, record, RecordJson.Default.Record);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static string ToAnnotation(Diagnostic problem, string root)
    {
        var place = problem.Location is { } at
            ? $"file={Escape(root + at.File.Name).Replace(":", "%3A").Replace(",", "%2C")},line={at.Line},col={at.Column},"
            : "";
        return $"::{(problem.IsError ? "error" : "warning")} {place}title={problem.Code}::{Escape(problem.Message)}";

        static string Escape(string text) => StyledText.Printable(text).Replace("%", "%25");
    }
}
