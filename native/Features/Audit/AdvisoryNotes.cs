using Catalogs.Model;
using Catalogs.Project.Installed;
using Catalogs.Project.Notes;

namespace Catalogs.Features.Audit;

/// <summary>The findings of <c>audit</c>, for an editor.</summary>
internal static class AdvisoryNotes
{
    /// <param name="earlier">They stay after an audit of only some packages or severities.</param>
    public static List<AdvisoryNote> Of(AuditResult result, List<AdvisoryNote> earlier, long time)
    {
        var found = result.Remaining.SelectMany(version =>
            version.Advisories.Select(advisory => NoteOf(version, advisory))
        );
        var isWhole = result.Options.Packages.Length == 0 && result.Milder == 0;
        return [.. found.Concat(isWhole ? [] : earlier).DistinctBy(note => note.Key)];

        AdvisoryNote NoteOf(Vulnerability version, Advisory advisory)
        {
            var sources = version.Sources.Select(source => LockedVersions.KeyOf(source.Package, source.Range));
            return new AdvisoryNote(version.Package, version.Version.Text, advisory.Key, time, [.. sources.Distinct()])
            {
                Severity = advisory.Severity,
                Title = advisory.Title,
                FixedIn = $"{version.FixedIn}",
            };
        }
    }
}
