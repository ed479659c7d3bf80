using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>
/// Finds the references among the dependencies that yarn.lock records. It goes by the fixed layout that Yarn writes,
/// which is far faster than parsing and works with conflict markers too.
/// </summary>
internal static class Lockfile
{
    public const string FileName = "yarn.lock";

    private const string Resolution = "  resolution: ";

    /// <summary>Each with the package that has it, and where that comes from: <c>npm:1.0.0</c>.</summary>
    public static IEnumerable<(string Owner, string Origin, string Package, string Range)> References(string text)
    {
        var locator = "";
        var isInDependencies = false;
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            var line = text.AsSpan(offset..text.LineEnd(offset));
            if (line.StartsWith(Resolution))
                locator = Unquoted(line[Resolution.Length..]);
            if (line is [' ', ' ', not ' ', ..])
                isInDependencies = line is "  dependencies:";
            if (!isInDependencies || !line.Contains(GroupName.Protocol, StringComparison.Ordinal))
                continue;

            var colon = line.IndexOf(": ");
            var range = colon < 0 ? "" : Unquoted(line[(colon + 1)..]);
            if (!line.StartsWith("    ") || !Ranges.IsReference(range))
                continue;
            var (owner, origin) = PackageName.Split(locator);
            yield return (owner, origin ?? "", Unquoted(line[..colon]), range);
        }
    }

    private static string Unquoted(ReadOnlySpan<char> written) =>
        written.Trim() switch
        {
            ['"', .. var quoted, '"'] => quoted.ToString().Replace("\\\"", "\"").Replace(@"\\", @"\"),
            var plain => plain.ToString(),
        };
}
