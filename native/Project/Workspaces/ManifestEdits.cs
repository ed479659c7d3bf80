using Catalogs.Json;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project.Workspaces;

/// <summary>Turns new ranges into edits of package.json files.</summary>
internal static class ManifestEdits
{
    /// <summary>One edit for each manifest, read back and compared with the intent.</summary>
    public static Outcome<List<FileEdit>> Plan(IEnumerable<Rewrite> rewrites)
    {
        List<FileEdit> edits = [];
        foreach (var ofWorkspace in rewrites.GroupBy(rewrite => rewrite.Workspace.Path))
        {
            var first = ofWorkspace.First();
            var workspace = first.Workspace;
            var ranges = ofWorkspace.ToDictionary(rewrite => rewrite.Dependency, rewrite => rewrite.Range);
            var strings = ranges.Select(each => (SpanOf(each.Key), each.Value));
            var edited = JsonEditor.SetStrings(workspace.Manifest!, strings);

            var wanted = workspace.Dependencies.Select(each =>
                (each.Field, each.Key, ranges.GetValueOrDefault(each, each.Range))
            );
            var written = Reread(workspace, edited)?.Dependencies.Select(each => (each.Field, each.Key, each.Range));
            if (written is null || !written.SequenceEqual(wanted))
                return FileProblems.UnsafeEdit(workspace.Locate(first.Dependency));
            edits.Add(new FileEdit(workspace.Manifest!, edited));
        }
        return edits;
    }

    /// <summary>
    /// Makes an edit's changes of ranges in another state of its manifest, however that is laid out. Null if that
    /// cannot be read, or has a third range for one of them.
    /// </summary>
    public static SourceFile? Carry(FileEdit edit, SourceFile current)
    {
        if (Ranges(edit.Before) is not { } from || Ranges(edit.After) is not { } to || Ranges(current) is not { } now)
            return null;
        var changed = now
            .Values.Select(each =>
                (Now: each, From: from.GetValueOrDefault(KeyOf(each)), To: to.GetValueOrDefault(KeyOf(each)))
            )
            .Where(each => each.To is not null && each.To.Range != each.From?.Range && each.To.Range != each.Now.Range)
            .ToList();
        return changed.TrueForAll(each => each.Now.Range == each.From?.Range)
            ? JsonEditor.SetStrings(current, changed.Select(each => (SpanOf(each.Now), each.To!.Range)))
            : null;

        static (Field, string) KeyOf(Dependency each) => (each.Field, each.Key);

        static Dictionary<(Field, string), Dependency>? Ranges(SourceFile file) =>
            Manifest.Read(".", file, [])?.Workspace.Dependencies.ToDictionary(KeyOf);
    }

    /// <summary>The workspaces as the edited files have them, places included.</summary>
    public static List<Workspace> Reread(List<Workspace> workspaces, IEnumerable<FileEdit> edits)
    {
        var edited = edits.ToDictionary(edit => edit.Before, edit => edit.After);
        return workspaces.ConvertAll(each =>
            edited.TryGetValue(each.Manifest!, out var file) ? Reread(each, file)! : each
        );
    }

    private static JsonSpan SpanOf(Dependency dependency) => new(dependency.ByteStart, dependency.ByteLength);

    private static Workspace? Reread(Workspace workspace, SourceFile edited) =>
        Manifest.Read(workspace.Path, edited, [])?.Workspace;
}
