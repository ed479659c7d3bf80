using Catalogs.Json;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Features.Init;

/// <summary>
/// Reads Bun's <c>catalog</c> and <c>catalogs</c>, at the top of package.json or under <c>workspaces</c>.
/// For a package that is in both places, Bun takes the latter. It takes the catalog <c>default</c> for part of root.
/// </summary>
internal sealed class BunDraft(SourceFile manifest, List<Diagnostic> problems)
{
    private readonly Draft draft = new(manifest);
    private readonly HashSet<DraftEntry> underWorkspaces = [];
    private readonly HashSet<DraftEntry> underDefault = [];
    private bool isUnderWorkspaces;

    public Draft Read()
    {
        JsonFile.Read(manifest, ReadSettings, problems);
        return draft;
    }

    private void ReadSettings(ref JsonFile json)
    {
        for (; json.NextKey(); json.Skip())
        {
            var key = json.Text();
            json.NextValue();
            if (json.IsObject && key == "workspaces" && !isUnderWorkspaces)
                ReadWorkspaces(ref json);
            else if (json.IsObject && key == "catalog")
                ReadGroup(ref json, GroupName.Root);
            else if (json.IsObject && key == "catalogs")
                ReadGroups(ref json);
        }
    }

    private void ReadWorkspaces(ref JsonFile json)
    {
        isUnderWorkspaces = true;
        ReadSettings(ref json);
        isUnderWorkspaces = false;
    }

    private void ReadGroups(ref JsonFile json)
    {
        for (; json.NextKey(); json.Skip())
        {
            var name = json.Text();
            json.NextValue();
            if (json.IsObject)
                ReadGroup(ref json, new GroupName(name));
            else
                problems.Add(
                    CatalogProblems.WrongType(
                        Here(json),
                        $"The catalog '{name}'",
                        "an object of packages and ranges",
                        "not an object"
                    )
                );
        }
    }

    private void ReadGroup(ref JsonFile json, GroupName name)
    {
        var isDefault = name == GroupName.Default;
        draft.AliasesDefault |= isDefault;
        name = isDefault ? GroupName.Root : name;
        if (draft[name] is null)
            draft.Groups.Add(new DraftGroup(name, Here(json)));
        for (; json.NextKey(); json.Skip())
        {
            var package = json.Text();
            var location = Here(json);
            json.NextValue();
            if (json.IsString)
                Add(draft[name]!.Entries, new DraftEntry(package, json.Text(), location), isDefault);
            else
                problems.Add(
                    CatalogProblems.WrongType(location, $"The range of '{package}'", "a string", "not a string")
                );
        }
    }

    /// <summary>Within one place, the last of a repeated key wins.</summary>
    private void Add(List<DraftEntry> entries, DraftEntry entry, bool isDefault)
    {
        if (isDefault)
            underDefault.Add(entry);
        if (isUnderWorkspaces)
            underWorkspaces.Add(entry);
        var earlier = entries.FindIndex(each => each.Package == entry.Package);
        if (earlier < 0)
            entries.Add(entry);
        else if (Contradicts(entries[earlier]))
            problems.Add(InitProblems.InBothDefaults(entry.Location, entry.Package));
        else if (isUnderWorkspaces || !underWorkspaces.Contains(entries[earlier]))
            entries[earlier] = entry;

        bool Contradicts(DraftEntry other) =>
            underWorkspaces.Contains(other) == isUnderWorkspaces
            && underDefault.Contains(other) != isDefault
            && other.Range != entry.Range;
    }

    private Location Here(in JsonFile json) => manifest.At(manifest.OffsetOfByte(json.Span.Start));
}
