using System.Text;
using Catalogs.Model;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Operations.Releases;

/// <param name="File">Null when there is nothing to release.</param>
/// <param name="Packages">How many it releases.</param>
/// <param name="Edits">Those that change something.</param>
internal sealed record ChangesetPlan(string? File, int Packages, List<FileEdit> Edits);

/// <summary>Keeps one changeset for a branch, with a patch for each package whose published ranges changed.</summary>
internal static class Changeset
{
    public static ChangesetPlan Plan(Comparison comparison, List<AffectedWorkspace> affected)
    {
        var folder = comparison.Changesets!;
        var releasable = new Releasable(comparison.After.Workspaces.First(each => each.IsRoot), folder.Ignored);
        var releases = affected
            .Select(each => each with { Changes = each.Changes.FindAll(IsPublished) })
            .Where(each => each.Changes.Count > 0 && !each.IsNew && releasable.Includes(each.Workspace))
            .DistinctBy(each => each.Workspace.Name)
            .ToList();

        // The branch's mark in a name keeps us off the changesets that were merged from other branches.
        var prefix = $"{ChangesetFolder.FilePrefix}{Mark(folder.Branch)}-";
        var own = folder.Added.FindAll(file =>
            file.Name.StartsWith(prefix, StringComparison.Ordinal) || folder.Untracked.Contains(file.Name)
        );
        if (releases.Count == 0)
            return new ChangesetPlan(null, 0, own.ConvertAll(Removal));

        var text = TextOf(releases);
        // CI checks a branch out under no name, and git may have changed the line endings.
        var ready = folder.Added.Find(file => file.Text.ReplaceLineEndings("\n") == text);
        var target = ready ?? own.FirstOrDefault() ?? NewFile(prefix, comparison.Commit + text, folder.Taken);
        var removals = own.Where(file => file != target).Select(Removal);
        List<FileEdit> writing = ready is null ? [new FileEdit(target, target.WithText(text))] : [];
        return new ChangesetPlan(target.Name, releases.Count, [.. writing, .. removals]);
    }

    /// <summary>Whether it reaches those who install the package.</summary>
    private static bool IsPublished(RangeChange change) =>
        change.Field is not (Field.DevDependencies or Field.Resolutions);

    private static FileEdit Removal(SourceFile file) => new(file, SourceFile.Missing(file.Name));

    /// <summary>Bots use one branch name again and again, so the name also depends on the base and the text.</summary>
    private static SourceFile NewFile(string prefix, string seed, List<string> taken)
    {
        var name = $"{prefix}{Mark(seed)}.md";
        return taken.Contains(name) ? NewFile(prefix, seed + name, taken) : SourceFile.Missing(name);
    }

    private static string Mark(string text) => Fingerprint.Of(text)[..8];

    private static string TextOf(List<AffectedWorkspace> releases)
    {
        var text = new StringBuilder("---\n");
        foreach (var name in releases.Select(release => release.Workspace.Name!))
            text.Append($"{YamlScalars.Write(name, Quoting.Double, Quoting.Double, inFlow: false)}: patch\n");
        text.Append("---\n\nUpdate dependencies:\n\n");

        var alike = releases
            .SelectMany(release => release.Changes.Select(change => (Change: change, Name: release.Workspace.Name!)))
            .GroupBy(each => each.Change, each => each.Name)
            .OrderBy(names => names.Key.Package, StringComparer.Ordinal);
        foreach (var names in alike)
        {
            // Every package's changelog gets the whole text.
            var where = names.Count() == releases.Count ? "" : $" in {Phrases.List(names.Select(Markdown.Code))}";
            text.Append($"- {Describe(names.Key)}{where}\n");
        }
        return text.ToString();
    }

    private static string Describe(RangeChange change)
    {
        var field = change.Field == Field.Dependencies ? "" : $" ({change.Field.Name()})";
        var subject = Markdown.Code(change.Package) + field;
        if (change.To is null)
            return $"{subject} removed";
        if (change.From is null)
            return $"{subject} added as {Markdown.Code(change.To)}";
        return $"{subject} from {Markdown.Code(change.From)} to {Markdown.Code(change.To)}";
    }
}
