using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;

namespace Catalogs.Disk;

/// <summary>
/// This clone's note of the catalogs that the rc and catalogs.yml last agreed on. Committed, it would conflict in every
/// merge, so its folder tells git to ignore it.
/// </summary>
internal static class UpToDateRecord
{
    /// <summary>The fingerprint, which is all that an install reads while the two files agree.</summary>
    private const string Name = $"{LastUpToDate.Folder}/in-step";

    /// <summary>A group, a package and a range on each line. It counts only if it has that fingerprint.</summary>
    private const string EntriesName = $"{LastUpToDate.Folder}/entries";

    /// <summary>Null when there is none.</summary>
    public static LastUpToDate? Read(ProjectFolder project)
    {
        if (TextOf(project, Name)?.Trim() is not { } fingerprint)
            return null;
        var entries = Parse(TextOf(project, EntriesName) ?? "");
        var sourceName = project.Has(CatalogsFile.UsualName) ? CatalogsFile.UsualName : CatalogsFile.OtherName;
        var catalogs = Fingerprint.Of(entries) == fingerprint ? entries : null;
        return new LastUpToDate(fingerprint, catalogs, IsNewerThan(sourceName), IsNewerThan(project.RcName));

        bool IsNewerThan(string name) =>
            FileStamp.Of(project.PathOf(Name)).Modified >= FileStamp.Of(project.PathOf(name)).Modified;
    }

    /// <summary>A record that is lost or torn only makes a later command refuse, so a failure is no error.</summary>
    public static void Write(ProjectFolder project, CatalogSet catalogs)
    {
        var fingerprint = Fingerprint.Of(catalogs);
        if (TextOf(project, Name)?.Trim() == fingerprint && project.Has(EntriesName))
            return;
        try
        {
            Directory.CreateDirectory(project.PathOf(LastUpToDate.Folder));
            Replace(project.PathOf(LastUpToDate.IgnoreName), LastUpToDate.IgnoreText);
            Replace(project.PathOf(EntriesName), string.Concat(catalogs.Groups.SelectMany(LinesOf)));
            Replace(project.PathOf(Name), fingerprint + "\n");
        }
        catch (Exception error) when (FileException.IsCause(error))
        {
            // The checkout is read-only.
        }
    }

    private static IEnumerable<string> LinesOf(Group group) =>
        group.Entries.Values.Select(entry => $"{group.Name.Text}\t{entry.Package}\t{entry.Range}\n");

    private static CatalogSet Parse(string text)
    {
        var rows = text.Split('\n').Select(line => line.Split('\t', 3)).Where(row => row.Length == 3);
        var groups = rows.GroupBy(row => row[0], row => new Entry(new GroupName(row[0]), row[1], row[2]));
        return CatalogSet.Flat([.. groups.Select(group => new GroupDefinition(new GroupName(group.Key), [.. group]))]);
    }

    /// <summary>Null if the file is missing, and empty if it cannot be read.</summary>
    private static string? TextOf(ProjectFolder project, string name)
    {
        try
        {
            var file = project.Read(name);
            return file.Exists ? file.Text : null;
        }
        catch (FileException)
        {
            return "";
        }
    }

    /// <summary>Deleting first keeps the write from following a link that a repository has put there.</summary>
    private static void Replace(string path, string text)
    {
        File.Delete(path);
        File.WriteAllText(path, text);
    }
}
