using Catalogs.Text;

namespace Catalogs.Editing;

/// <summary>For the editor, which takes a plan's edits and nothing else of it.</summary>
internal static class PlannedEdits
{
    public static Outcome<List<FileEdit>> OnlyEdits<T>(this Outcome<T> decided)
        where T : Result => decided.IsRefused ? decided.Refusal : decided.Value.Edits.ToList();

    public static Outcome<List<FileEdit>> OnlyEdits(this Outcome<ProjectEdits> planned) =>
        planned.IsRefused ? planned.Refusal : planned.Value.Edits.ToList();
}
