using Catalogs.Text;

namespace Catalogs.Output.Formats;

/// <summary>Lines for people.</summary>
internal static class TextFormat
{
    public static Line? Render(Report.Item item, bool colour)
    {
        var text = item.Problem is null ? item.Text : Of(item.Problem);
        return text is null ? null : new Line(item.Kind, text.Render(colour));
    }

    public static StyledText Of(Diagnostic problem)
    {
        if (problem.Location is not { } at)
            return $"{problem.Message}";
        if (problem.IsError)
            return $"{at:cyan}: {"error":red}: {problem.Message}";
        return $"{at:cyan}: {"warning":yellow}: {problem.Message}";
    }
}
