using Catalogs.Files;
using Catalogs.Json;
using Catalogs.Text;

namespace Catalogs.Project.Changesets;

/// <summary>The changesets of <c>diff</c> in the <c>.changeset</c> folder.</summary>
/// <param name="Branch">The one that is checked out; empty if none is.</param>
/// <param name="Added">Those that the base does not have, and that wait to be released.</param>
/// <param name="Prereleased">Those that the base does not have, and that a prerelease has used.</param>
/// <param name="Taken">The names that a new one cannot have.</param>
/// <param name="Untracked">Those that git does not know yet, and so belong to no branch.</param>
internal sealed record ChangesetFolder(
    ChangesetsTool Tool,
    string Branch,
    List<SourceFile> Added,
    List<SourceFile> Prereleased,
    List<string> Taken,
    List<string> Untracked
)
{
    public const string Name = ".changeset";
    public const string FilePrefix = $"{Name}/catalogs-";

    /// <summary>In pre mode, changesets 2 lists here those that it has used.</summary>
    public const string PreState = $"{Name}/pre.json";

    /// <summary>Changesets 3 moves them here.</summary>
    private const string PreFolder = $"{Name}/pre/";

    public static ChangesetFolder Read(
        ChangesetsTool tool,
        ProjectFolder present,
        ProjectFolder atBase,
        Repository repository,
        List<Diagnostic> problems
    )
    {
        var path = present.PathOf(Name);
        var files = present.Files.HasFolder(path) ? repository.FilesByIsTracked(path) : null;
        var untracked = Listed(tracked: false);
        List<string> names = [.. Listed(tracked: true), .. untracked];
        var used = ReadUsed(present.Read(PreState), problems);
        List<SourceFile> added = [.. names.Where(IsNew).Order(StringComparer.Ordinal).Select(present.Read)];
        return new ChangesetFolder(
            tool,
            repository.Branch(),
            added.FindAll(file => !IsUsed(file)),
            added.FindAll(IsUsed),
            [.. names.Select(Unmoved), .. used],
            untracked
        );

        List<string> Listed(bool tracked)
        {
            var listed = files?[tracked] ?? [];
            return [.. listed.Select(name => $"{Name}/{name}").Where(IsOfDiff).Where(present.Has)];
        }

        bool IsNew(string name) => !atBase.Has(name) && !atBase.Has(Unmoved(name));

        bool IsUsed(SourceFile file) => Unmoved(file.Name) != file.Name || used.Contains(file.Name);
    }

    private static string Unmoved(string name) =>
        name.StartsWith(PreFolder, StringComparison.Ordinal) ? $"{Name}/{name[PreFolder.Length..]}" : name;

    private static bool IsOfDiff(string name) =>
        Unmoved(name).StartsWith(FilePrefix, StringComparison.Ordinal)
        && name.EndsWith(".md", StringComparison.Ordinal);

    private static List<string> ReadUsed(SourceFile state, List<Diagnostic> problems)
    {
        List<string> names = [];
        JsonFile.Read(
            state,
            (ref JsonFile json) =>
            {
                for (; json.NextKey(); json.Skip())
                {
                    var key = json.Text();
                    json.NextValue();
                    if (key != "changesets" || !json.IsArray)
                        continue;
                    for (; json.NextValue(); json.Skip())
                    {
                        if (json.IsString)
                            names.Add($"{Name}/{json.Text()}.md");
                    }
                }
            },
            problems
        );
        return names;
    }
}
