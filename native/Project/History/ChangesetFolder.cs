using Catalogs.Files;
using Catalogs.Json;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>What is in the <c>.changeset</c> folder.</summary>
/// <param name="Branch">The one that is checked out; empty if none is.</param>
/// <param name="Added">The changesets of <c>diff</c> that the base does not have.</param>
/// <param name="Taken">The names of all changesets of <c>diff</c>.</param>
/// <param name="Untracked">Those of them that git does not know yet, and so belong to no branch.</param>
/// <param name="Ignored">The patterns of the <c>ignore</c> setting.</param>
internal sealed record ChangesetFolder(
    string Branch,
    List<SourceFile> Added,
    List<string> Taken,
    List<string> Untracked,
    List<string> Ignored
)
{
    public const string Name = ".changeset";
    public const string FilePrefix = $"{Name}/catalogs-";

    public static ChangesetFolder Read(ProjectFolder present, ProjectFolder atBase, Repository repository)
    {
        var path = present.PathOf(Name);
        var files = present.Files.HasFolder(path) ? repository.FilesByIsTracked(path) : null;
        var untracked = Listed(tracked: false);
        List<string> names = [.. Listed(tracked: true), .. untracked];
        var added = names.Where(name => !atBase.Has(name)).Order(StringComparer.Ordinal).Select(present.Read);
        var ignored = ReadIgnored(present.Read($"{Name}/config.json"));
        return new ChangesetFolder(repository.Branch(), [.. added], names, untracked, ignored);

        List<string> Listed(bool tracked)
        {
            var listed = files?[tracked] ?? [];
            return [.. listed.Select(name => $"{Name}/{name}").Where(IsOfDiff).Where(present.Has)];
        }
    }

    private static bool IsOfDiff(string name) =>
        name.StartsWith(FilePrefix, StringComparison.Ordinal) && name.EndsWith(".md", StringComparison.Ordinal);

    /// <summary>A file that cannot be read is for changesets to report.</summary>
    private static List<string> ReadIgnored(SourceFile config)
    {
        List<string> patterns = [];
        JsonFile.Read(
            config,
            (ref JsonFile json) =>
            {
                for (; json.NextKey(); json.Skip())
                {
                    var key = json.Text();
                    json.NextValue();
                    if (key == "ignore" && json.IsArray)
                        patterns = ReadTexts(ref json);
                }
            },
            []
        );
        return patterns;
    }

    private static List<string> ReadTexts(ref JsonFile json)
    {
        List<string> texts = [];
        for (; json.NextValue(); json.Skip())
        {
            if (json.IsString)
                texts.Add(json.Text());
        }
        return texts;
    }
}
