using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;

namespace Catalogs.Project.Installed;

/// <summary>One range in yarn.lock, by its <see cref="LockedVersions.KeyOf"/>, and what it installs.</summary>
internal sealed record LockedLine(string Key, string Package, string Version);

/// <summary>
/// The version that yarn.lock has for each range. The text is only looked at when something is asked, so a
/// lockfile that cannot be read stops only what rests on it: each question then throws a <see cref="FileException"/>.
/// </summary>
internal sealed class LockedVersions(Outcome<string> lockfile)
{
    private const string Version = "  version: ";

    /// <summary>What Yarn writes for a workspace, a link and a portal.</summary>
    private const string LocalVersion = "0.0.0-use.local";

    public bool IsReadable => !lockfile.IsRefused;

    /// <summary>Whether the project has never been installed.</summary>
    public bool IsEmpty => ByKey.Count == 0 && !Lockfile.IsOfYarnClassic(Text);

    /// <summary>Without the workspaces and the linked folders, whose versions Yarn does not record.</summary>
    public IEnumerable<LockedLine> Lines =>
        ByKey
            .Keys.Select(key => new LockedLine(key, NameIn(key), ByKey[key]))
            .Where(line => line.Version != LocalVersion);

    private string Text => lockfile.IsRefused ? throw new FileException(lockfile.Refusal.Problems[0]) : lockfile.Value;

    private Dictionary<string, string> ByKey => field ??= Read();

    private HashSet<string> Versions => field ??= [.. ByKey.Keys.Select(key => $"{NameIn(key)}@{ByKey[key]}")];

    private ILookup<string, OutsideDependency> ByPackage =>
        field ??= Lockfile.OfPackages(Text).ToLookup(each => each.Package);

    /// <summary>
    /// The same for all the spellings of a range that share a line. A patch is made on what is locked for the range
    /// under it, and a path is locked with its owner's name after it.
    /// </summary>
    public static string KeyOf(string package, string range) =>
        $"{package}@{Ranges.Plainest(package, Ranges.Unpatched(range).Split("::")[0])}";

    public VersionNumber? Of(string package, string range) =>
        VersionNumber.Parse(ByKey.GetValueOrDefault(KeyOf(package, range)));

    /// <summary>Whether some range of a package, or of an alias of it, has this version.</summary>
    public bool Has(string package, string version) => Versions.Contains($"{package}@{version}");

    /// <summary>What the installed packages that are no workspaces ask of a package.</summary>
    public IEnumerable<OutsideDependency> DependentsOf(string package) => ByPackage[package];

    private static string NameIn(string key)
    {
        var (package, range) = PackageName.Split(key);
        return range?.Contains('@') == true ? ParsedRange.Of(package, range)?.Name ?? package : package;
    }

    private Dictionary<string, string> Read()
    {
        Dictionary<string, string> versions = [];
        var text = Text;
        var heading = "";
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            var line = text.AsSpan(offset..text.LineEnd(offset));
            // YAML marks a key of more than 1024 characters with "? ".
            if (line is ['"', ..] or ['?', ' ', ..])
                heading = line.TrimStart("? ").TrimEnd(':').Trim('"').ToString();
            if (!line.StartsWith(Version) && !line.StartsWith(": version: "))
                continue;

            var version = line[Version.Length..].Trim().Trim('"').ToString();
            foreach (var descriptor in heading.Split(", "))
            {
                if (PackageName.Split(descriptor) is (var package, { } range))
                    versions.TryAdd(KeyOf(package, range), version);
            }
            heading = "";
        }
        return versions;
    }
}
