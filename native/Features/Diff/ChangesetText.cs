using System.Text;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Diff;

/// <summary>A package, and the changes that its changelog is to name.</summary>
internal sealed record Release(string Name, List<RangeChange> Changes)
{
    /// <summary>The same for packages that share their changes.</summary>
    public string Notes => field ??= ChangesetText.NotesOf(Changes);
}

/// <summary>Writes a changeset. <see cref="WrittenChangeset"/> reads it back.</summary>
internal static class ChangesetText
{
    public const string Heading = "Update dependencies:";

    /// <summary>For packages that share their changes: each one's changelog gets the whole text.</summary>
    public static string Of(List<Release> releases)
    {
        var text = new StringBuilder("---\n");
        foreach (var release in releases)
            text.Append($"{KeyOf(release.Name)}: patch\n");
        return text.Append($"---\n\n{Heading}\n\n{releases[0].Notes}").ToString();
    }

    public static string KeyOf(string name) => YamlScalars.Write(name, Quoting.Double, Quoting.Double, inFlow: false);

    public static string NotesOf(IEnumerable<RangeChange> changes) =>
        string.Concat(
            changes
                .OrderBy(change => change.Package, StringComparer.Ordinal)
                .ThenBy(change => change.Field)
                .Select(change => $"- {Describe(change)}\n")
        );

    public static string Describe(RangeChange change)
    {
        var field = change.Field == Field.Dependencies ? "" : $" ({change.Field.Name()})";
        var subject = Markdown.Code(change.Package) + field;
        if (change.To is null)
            return $"{subject} removed";
        if (change.From is null)
            return $"{subject} added as {Markdown.Code(change.To)}";
        return $"{subject} from {Markdown.Code(change.From)} to {Markdown.Code(change.To)}";
    }
}
