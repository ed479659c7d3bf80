using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Yaml;

namespace Catalogs.Project.Notes;

/// <summary>What <c>outdated</c> found for a package in a group.</summary>
/// <param name="Name">The package that was looked up, which differs for an alias.</param>
/// <param name="Basis">What the finding rests on in the project: see <see cref="BasisOf"/>.</param>
internal sealed record UpdateNote(GroupName Group, string Package, string Name, long Time, string Basis)
{
    public const string Kind = "outdated-2";

    public VersionNumber? Latest { get; init; }

    /// <summary>The version that <c>upgrade</c> would take. Null if the entry would stay.</summary>
    public VersionNumber? Target { get; init; }

    /// <summary>Whether the step to <see cref="Target"/> is one that <c>upgrade</c> takes only when asked.</summary>
    public bool IsMajor { get; init; }

    /// <summary>The one that a plain install would take for the new range, which a rule does not hold back.</summary>
    public VersionNumber? Resolved { get; init; }

    /// <summary>Why it ends up below <see cref="Latest"/>, in words that follow "is held".</summary>
    public string Hold { get; init; } = "";

    /// <summary>The <see cref="Key"/> of each note whose lines have to change together with these.</summary>
    public List<string> Needs { get; init; } = [];

    /// <summary>What <c>upgrade</c> would write for this package, in its group and those that follow it.</summary>
    public List<Change> Lines { get; init; } = [];

    /// <summary>
    /// Set if it is about the literals with this range, and no entry. Its one line has their new range.
    /// </summary>
    public string? Literal { get; init; }

    public string Key => Literal is null ? Entry.KeyOf(Group, Package) : $"{Package}@{Literal}";

    /// <summary>
    /// A fingerprint of the entry, of the groups that take it with their rules, of its family's size, of the package's
    /// resolutions and <c>skip</c> lines, and of the age gate.
    /// </summary>
    public static string BasisOf(LoadedProject project, GroupName name, string package)
    {
        var (store, policy) = (project.Store, project.Store.Policy);
        var entry = store.Catalogs.Find(name, package);
        var takers = store
            .Catalogs.Groups.Where(group => group.Entries.GetValueOrDefault(package)?.Location == entry?.Location)
            .Select(group => $"{group.Name} {(int?)policy.RuleFor(group.Name, package)?.Allow}");
        var siblings = policy.Families.SiblingsIn(store.Catalogs[name], package).Count();
        var resolutions = (project.Workspaces.Find(workspace => workspace.IsRoot)?.Dependencies ?? [])
            .Where(each => each.Field == Field.Resolutions && each.Key.Contains(package) && each.Package == package)
            .Select(each => $"{each.Key} {each.Range}");
        var gate = ((store.Rc.Document.Root as YamlMap)?["npmMinimalAgeGate"] as YamlScalar)?.Value;
        string?[] parts =
        [
            entry?.Range,
            entry?.Source,
            $"{siblings} {policy.RespectPeers} {gate}",
            .. takers,
            .. resolutions,
            .. policy.Skips[package].Select(skip => skip.Key),
        ];
        return Fingerprint.Of(string.Join('\n', parts));
    }

    public static List<UpdateNote> Read(ProjectFolder project) =>
        [.. NoteFile.Read(project, Kind).Select(Parse).OfType<UpdateNote>()];

    /// <summary>Whether the project still says what it did, as far as this entry goes.</summary>
    public bool HoldsFor(LoadedProject project) => Basis == BasisOf(project, Group, Package);

    public string[] ToRow() =>
        [
            Group.Text,
            Package,
            Name,
            $"{Time}",
            Basis,
            $"{Latest}",
            $"{Target}",
            $"{Resolved}",
            Hold,
            string.Join('\n', Needs),
            string.Join('\n', Lines.Select(line => $"{line.Group.Text}\t{line.To}")),
            Literal ?? "",
            IsMajor ? "major" : "",
        ];

    private static UpdateNote? Parse(string[] row)
    {
        if (row.Length != 13 || !long.TryParse(row[3], out var time))
            return null;
        var lines = row[10].Split('\n').Select(line => line.Split('\t')).Where(parts => parts.Length == 2);
        return new UpdateNote(new GroupName(row[0]), row[1], row[2], time, row[4])
        {
            Latest = VersionNumber.Parse(row[5]),
            Target = VersionNumber.Parse(row[6]),
            IsMajor = row[12] != "",
            Resolved = VersionNumber.Parse(row[7]),
            Hold = row[8],
            Literal = row[11] == "" ? null : row[11],
            Needs = [.. row[9].Split('\n', StringSplitOptions.RemoveEmptyEntries)],
            Lines = [.. lines.Select(parts => new Change(new GroupName(parts[0]), row[1], null, parts[1]))],
        };
    }
}
