using Catalogs.Text;

namespace Catalogs.Output.Formats;

/// <summary>One JSON record a line.</summary>
internal static class JsonFormat
{
    public static Line? Render(Report.Item item)
    {
        var record = item.Problem is null ? item.Record : Of(item.Problem);
        return record is null ? null : new Line(LineKind.Plain, record.ToJson());
    }

    /// <summary>The first four fields are those of Yarn's own error and warning records.</summary>
    private static Record Of(Diagnostic problem) =>
        new(problem.IsError ? "error" : "warning")
        {
            { "name", 0 },
            { "displayName", "YN0000" },
            { "indent", "" },
            { "data", TextFormat.Of(problem).Render(colour: false) },
            { "code", problem.Code },
            { "message", StyledText.Printable(problem.Message) },
            { "file", problem.Location?.File.Name },
            { "line", problem.Location?.Line },
            { "column", problem.Location?.Column },
            { "workspace", problem.Workspace },
            { "package", problem.Package },
            { "suggestion", problem.Suggestion },
            { "output", problem.Excerpt is null ? null : string.Join('\n', problem.Excerpt) },
        };
}
