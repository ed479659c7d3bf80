using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Editing.Imports;

/// <summary>Asks Yarn about the sources that are packages.</summary>
internal sealed class PackageSources(IYarn yarn, IEnumerable<Import> imports)
{
    private Registries Registries =>
        field ??= new Registries().LookUp(
            yarn,
            imports
                .Select(import => import.Range?.Name)
                .OfType<string>()
                .Select(name => new RegistryQuestion(name, WithPrereleases: true))
        );

    /// <summary>
    /// The version that Yarn would take for its range. A higher one that is pinned and published stays.
    /// </summary>
    public Outcome<VersionNumber> Wanted(Import import, Pin? pinned)
    {
        var range = import.Range!;
        if (Registries[range.Name] is not { } published)
            return ImportProblems.Unreachable(import, Registries.FailureOf(range.Name));
        var current = published.Find(VersionNumber.Parse(pinned?.Version));
        var stays = current is not null && (range.IsTag ? current.Release.IsGated : range.Admits(current.Version));
        if (VersionNumber.Highest(published.Best(range), stays ? current!.Version : null) is { } wanted)
            return wanted;
        var isGated = published.All.Exists(each =>
            each.Release.IsGated && (range.Selector == Published.LatestTag || range.Admits(each.Version))
        );
        return ImportProblems.NoVersion(import, isGated);
    }

    public VersionNumber? Latest(Import import) => Registries[import.Range!.Name]?.UpToLatest(null).FirstOrDefault();

    /// <summary>Whether Yarn would refuse to fetch a version that somebody with another age gate has pinned.</summary>
    public bool IsGated(Import import, VersionNumber version) =>
        Registries[import.Range!.Name]?.Find(version)?.Release.IsGated == true;

    public Outcome<FetchedSource> Fetch(Import import, string version)
    {
        var names = FetchedSource.NamesFor(import);
        var answer = yarn.Fetch(new FetchQuestion(import.Range!.Name, version, names, Limits.FileBytes));
        var label = Pin.LabelOf(import, version);
        if (answer.Failure is not null)
            return ImportProblems.Unreachable(import, answer.Failure);
        if (answer.File is null)
            return ImportProblems.NoSuchFile(import, label, names[0]);

        var name = $"{label}/{answer.File}";
        if (answer.Size > Limits.FileBytes)
            return FileProblems.TooLarge(name, answer.Size);
        var bytes = new byte[answer.Content?.Length ?? 0];
        return Convert.TryFromBase64String(answer.Content ?? "", bytes, out var length)
            ? new FetchedSource(new SourceFile(name, bytes[..length]), version)
            : FileProblems.BadRequest("The content of a file is not base64");
    }
}
