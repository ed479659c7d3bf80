using Catalogs.Files;

namespace Catalogs.Project.Notes;

/// <summary>An advisory that <c>audit</c> found for an installed version.</summary>
/// <param name="Sources">
/// The entries and ranges through which the version comes, each as its key in the lockfile.
/// </param>
internal sealed record AdvisoryNote(string Package, string Version, string Id, long Time, List<string> Sources)
{
    public const string Kind = "audit-1";

    public string Severity { get; init; } = "";
    public string Title { get; init; } = "";

    /// <summary>Empty if <c>audit --fix</c> cannot mend it.</summary>
    public string FixedIn { get; init; } = "";

    public string Key => $"{Package}@{Version} {Id}";

    public static List<AdvisoryNote> Read(ProjectFolder project) =>
        [.. NoteFile.Read(project, Kind).Select(Parse).OfType<AdvisoryNote>()];

    public string[] ToRow() => [Package, Version, Id, $"{Time}", Severity, Title, FixedIn, .. Sources];

    private static AdvisoryNote? Parse(string[] row) =>
        row.Length >= 7 && long.TryParse(row[3], out var time)
            ? new AdvisoryNote(row[0], row[1], row[2], time, [.. row.Skip(7)])
            {
                Severity = row[4],
                Title = row[5],
                FixedIn = row[6],
            }
            : null;
}
