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
            var strings = ranges.Select(each => NewRange(each.Key, each.Value));
            var edited = JsonEditor.SetStrings(workspace.Manifest!, strings);

            var wanted = workspace.Dependencies.Select(each =>
                (each.FullKey, ranges.GetValueOrDefault(each, each.Range))
            );
            var written = Reread(workspace, edited)?.Dependencies.Select(each => (each.FullKey, each.Range));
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
        List<JsonString> changes = [];
        foreach (var (key, dependency) in now)
        {
            var (old, wanted) = (from.GetValueOrDefault(key)?.Range, to.GetValueOrDefault(key)?.Range);
            if (wanted is null || wanted == old || wanted == dependency.Range)
                continue;
            if (dependency.Range != old)
                return null;
            changes.Add(NewRange(dependency, wanted));
        }
        return JsonEditor.SetStrings(current, changes);

        static Dictionary<string, Dependency>? Ranges(SourceFile file) =>
            Manifest.Read(".", file, [])?.Workspace.Dependencies.ToDictionary(each => each.FullKey);
    }

    /// <summary>The workspaces as the edited files have them, places included.</summary>
    public static List<Workspace> Reread(List<Workspace> workspaces, IEnumerable<FileEdit> edits)
    {
        var edited = edits.ToDictionary(edit => edit.Before, edit => edit.After);
        return workspaces.ConvertAll(each =>
            edited.TryGetValue(each.Manifest!, out var file) ? Reread(each, file)! : each
        );
    }

    private static JsonString NewRange(Dependency dependency, string range) =>
        new(new JsonSpan(dependency.ByteStart, dependency.ByteLength), range);

    private static Workspace? Reread(Workspace workspace, SourceFile edited) =>
        Manifest.Read(workspace.Path, edited, [])?.Workspace;
}
