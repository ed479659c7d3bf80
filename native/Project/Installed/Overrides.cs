using Catalogs.Json;
using Catalogs.Model;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.Installed;

/// <summary>A range that pnpm or Bun forces on a package. Yarn does not read it.</summary>
/// <param name="Selector">
/// The package or a glob of them, perhaps with the versions or the field to replace: <c>a@^1</c>, <c>a:prod</c>.
/// </param>
/// <param name="Parent">The package among whose dependencies it holds. Null for all.</param>
internal sealed record Override(string? Parent, string Selector, string Range, Location Location)
{
    public string Package => PackageName.Split(Selector).Package.Split(':')[0];

    /// <summary>The nearest key of <c>resolutions</c>, which takes nothing but names.</summary>
    public string ResolutionKey => ParentName is null ? Package : $"{ParentName}/{Package}";

    public bool IsNarrowerThanResolution => Selector != Package || Parent != ParentName;

    private string? ParentName =>
        Parent is not null && PackageName.Split(Parent).Package is var name && !name.Contains('*') ? name : null;

    /// <summary>
    /// With its reference as Yarn spells it. For a glob, pnpm makes one override for each entry that matches.
    /// </summary>
    public IEnumerable<Override> ForEachEntry(CatalogSet catalogs)
    {
        if (GroupName.OfReference(Range) is not { } written)
            return [this];
        var group = Uses.Meant(written, catalogs);
        var spelt = this with { Range = group.Reference };
        if (!Package.Contains('*'))
            return [spelt];

        var packages = (catalogs[group]?.Entries ?? []).Keys.Where(Matches);
        return packages.Select(package => spelt with { Selector = package + Selector[Package.Length..] });
    }

    /// <summary>Unlike the star of our own globs, pnpm's also stands for the slash after a scope.</summary>
    private bool Matches(string package) =>
        System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(Package, package, ignoreCase: false);
}

/// <summary>
/// Reads the <c>overrides</c> of pnpm-workspace.yaml, and of package.json, at its top or under <c>pnpm</c>.
/// </summary>
internal sealed class Overrides(SourceFile manifest)
{
    public const string Field = "overrides";

    private readonly List<Override> found = [];

    public static List<Override> In(SourceFile manifest, YamlDocument? pnpm)
    {
        var reader = new Overrides(manifest);
        if (pnpm?.Root is YamlMap root && root[Field] is YamlMap overrides)
        {
            IEnumerable<YamlPair> pairs = overrides.Entries.Values;
            // In pnpm's grouped form they are under "rules", and "unused" is a setting.
            if (overrides["rules"] is YamlMap rules)
                pairs = rules.Entries.Values.Concat(pairs.Where(pair => pair.Name != "unused"));
            foreach (var pair in pairs)
            {
                if (pair.Value.Resolved is YamlScalar range)
                    reader.Add(null, pair.Name, range.Value, pnpm.At(pair.Key));
            }
        }
        // Whoever reads the workspaces reports a manifest that is no JSON.
        if (AreMentionedIn(manifest))
            JsonFile.Read(manifest, (ref JsonFile json) => reader.ReadSettings(ref json, isTop: true), []);
        return reader.found;
    }

    public static bool AreMentionedIn(SourceFile file) => file.Text.Contains(Field, StringComparison.Ordinal);

    private void ReadSettings(ref JsonFile json, bool isTop)
    {
        for (; json.NextKey(); json.Skip())
        {
            var key = json.Text();
            json.NextValue();
            if (json.IsObject && key == Field)
                ReadMap(ref json, null, null);
            else if (json.IsObject && key == "pnpm" && isTop)
                ReadSettings(ref json, isTop: false);
        }
    }

    /// <summary>
    /// In npm's form a package's key holds the overrides below it, and its own range under <c>"."</c>.
    /// </summary>
    private void ReadMap(ref JsonFile json, string? grandparent, string? parent)
    {
        for (; json.NextKey(); json.Skip())
        {
            var key = json.Text();
            var location = manifest.At(manifest.OffsetOfByte(json.Span.Start));
            json.NextValue();
            if (json.IsObject)
                ReadMap(ref json, parent, key);
            else if (json.IsString && key == "." && parent is not null)
                Add(grandparent, parent, json.Text(), location);
            else if (json.IsString)
                Add(parent, key, json.Text(), location);
        }
    }

    /// <summary>pnpm writes <c>parent>package</c>. After a space, a bar or an at sign, the mark is a range's.</summary>
    private void Add(string? parent, string key, string range, Location location)
    {
        for (var index = key.Length - 2; index > 0; index--)
        {
            if (key[index] != '>' || key[index - 1] is ' ' or '|' or '@')
                continue;
            found.Add(new Override(key[..index], key[(index + 1)..], range, location));
            return;
        }
        found.Add(new Override(parent, key, range, location));
    }
}
