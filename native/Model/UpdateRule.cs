using Catalogs.Model.Versions;
using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>An item of <c>updates</c>: how far some entries may move by themselves.</summary>
/// <param name="Groups">Null for all.</param>
/// <param name="Packages">Null for all.</param>
internal sealed record UpdateRule(IReadOnlyList<GroupName>? Groups, IReadOnlyList<PackagePattern>? Packages, Bump Allow)
{
    /// <summary>Why, in the author's words.</summary>
    public string? Reason { get; init; }

    public Location? Location { get; init; }
}

/// <summary>The sizes of an update, as people write them.</summary>
internal static class Levels
{
    public static (string Word, Bump Level)[] Words { get; } =
    [("none", Bump.None), ("patch", Bump.Patch), ("minor", Bump.Minor), ("major", Bump.Major)];

    public static string Name(this Bump level) => Array.Find(Words, each => each.Level == level).Word;

    public static Bump? Parse(string word)
    {
        var index = Array.FindIndex(Words, each => each.Word.Equals(word, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : Words[index].Level;
    }

    public static Bump Lower(Bump a, Bump b) => a < b ? a : b;
}
