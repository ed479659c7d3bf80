using Catalogs.Text;

namespace Catalogs.Model;

/// <summary>An item of <c>imports</c>: where somebody else's entries come from, and which to take.</summary>
/// <param name="From">A path, or a package with its range.</param>
/// <param name="File">The file in that package or folder, if it is not its catalogs.yml.</param>
/// <param name="Into">The group that takes the place of the source's root.</param>
/// <param name="Only">
/// Names or globs, or with <c>!</c> those to leave out. Every package when none is asked for.
/// </param>
internal sealed record Import(string From, string? File, string? Into, IReadOnlyList<string> Only)
{
    public Location? Location { get; init; }

    public bool IsPath => From is ['.' or '/', ..];

    /// <summary>The path, or the package without its range.</summary>
    public string Name => IsPath ? From : PackageName.Split(From).Package;

    /// <summary>
    /// Null for a path, and for a package that is not a registry's: fetching one of those can run its code.
    /// </summary>
    public ParsedRange? Range =>
        !IsPath && PackageName.IsValid(Name) && (PackageName.Split(From).Range ?? "latest") is var range
            ? SharedRanges.Parse(Name, range)
            : null;

    /// <summary>Equal for imports that the same pin serves.</summary>
    public string Key => $"{From}\n{File}\n{Into ?? "root"}\n{string.Join('\n', Only.Order(StringComparer.Ordinal))}";

    /// <summary>Whether a path stays inside the folder that it starts in.</summary>
    public static bool IsInside(string file) =>
        file is [not '/', ..] && !file.AsSpan().ContainsAny('\\', ':', '\0') && !file.Split('/').Contains("..");

    public static bool IsPattern(string only) => PatternOf(only).IsValid && only is not ['!', '!' or '(', ..];

    /// <summary>Tells the packages that <see cref="Only"/> lets through.</summary>
    public Func<string, bool> Filter()
    {
        var wanted = Only.Where(each => !each.StartsWith('!')).Select(PatternOf).ToList();
        var unwanted = Only.Where(each => each.StartsWith('!')).Select(PatternOf).ToList();
        return package =>
            (wanted.Count == 0 || wanted.Exists(pattern => pattern.Matches(package)))
            && !unwanted.Exists(pattern => pattern.Matches(package));
    }

    /// <summary>What one of the source's groups is called here. Root's children go along with it.</summary>
    public GroupName Place(GroupName group)
    {
        if (Into is null)
            return group;
        if (group.IsRoot)
            return GroupName.Parse(Into);
        return group.Text.StartsWith("root/", StringComparison.Ordinal)
            ? new(Into + group.Text["root".Length..])
            : group;
    }

    private static PackagePattern PatternOf(string only) => new(only.TrimStart('!'));
}

/// <summary>What one project can give another.</summary>
internal sealed record SharedCatalogs(List<GroupDefinition> Groups, List<Family> Families)
{
    public IEnumerable<Entry> Entries => Groups.SelectMany(group => group.Own);
}

/// <summary>What an import gave when it was last fetched, as catalogs.lock has it.</summary>
/// <param name="Version">Null for a path.</param>
/// <param name="Hash">Of the source's whole file.</param>
internal sealed record Pin(Import Import, string? Version, string Hash, SharedCatalogs Catalogs)
{
    /// <summary>What to call the source: its path, or its package and version.</summary>
    public string Label => LabelOf(Import, Version);

    public static string LabelOf(Import import, string? version) =>
        version is null ? import.From : $"{import.Name}@{version}";
}
