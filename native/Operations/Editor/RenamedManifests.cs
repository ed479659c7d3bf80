using Catalogs.Json;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.Workspaces;
using Catalogs.Text;

namespace Catalogs.Operations.Editor;

/// <summary>Makes manifests follow a renamed group: their references, and the resolutions that match those.</summary>
internal static class RenamedManifests
{
    public static Outcome<List<FileEdit>> Plan(List<Workspace> workspaces, Renaming renaming)
    {
        var references = Declared.In(workspaces).Where(each => renaming.OfRange(each.Range) is not null);
        var planned = ManifestEdits.Plan(references.Select(each => each.To(renaming.OfRange(each.Range)!)));
        var root = workspaces.Find(workspace => workspace.IsRoot);
        if (planned.IsRefused || root is null)
            return planned;

        var keys = NewKeys(root, renaming);
        if (keys.IsRefused)
            return keys.Refusal;
        if (keys.Value.Count == 0)
            return planned;

        var others = planned.Value.FindAll(edit => edit.Before != root.Manifest);
        var rewritten = planned.Value.Find(edit => edit.Before == root.Manifest)?.After ?? root.Manifest!;
        return (List<FileEdit>)[new FileEdit(root.Manifest!, WithKeys(rewritten, keys.Value)), .. others];
    }

    /// <summary>The new text of each key such as <c>react@catalog:stable</c>, by its old text.</summary>
    private static Outcome<Dictionary<string, string>> NewKeys(Workspace root, Renaming renaming)
    {
        Dictionary<string, string> keys = [];
        var resolutions = root.Dependencies.Where(each => each.Field == Field.Resolutions).ToList();
        foreach (var resolution in resolutions)
        {
            var range = ResolutionKey.Parse(resolution.Key).Range;
            var reference = renaming.OfRange(range);
            if (reference is null)
                continue;
            var key = resolution.Key[..^range!.Length] + reference;
            if (reference.Contains('/') || resolutions.Exists(other => other.Key == key))
                return EditorProblems.RenameBreaksResolution(root.Locate(resolution), resolution.Key, key);
            keys[resolution.Key] = key;
        }
        return keys;
    }

    private static SourceFile WithKeys(SourceFile manifest, Dictionary<string, string> keys)
    {
        List<(JsonSpan, string)> changes = [];
        JsonFile.Read(manifest, ReadRoot, []);
        return JsonEditor.SetStrings(manifest, changes);

        void ReadRoot(ref JsonFile json)
        {
            for (; json.NextKey(); json.Skip())
            {
                var isResolutions = Fields.Parse(json.Text()) == Field.Resolutions;
                json.NextValue();
                if (isResolutions && json.IsObject)
                    ReadResolutions(ref json);
            }
        }

        void ReadResolutions(ref JsonFile json)
        {
            for (; json.NextKey(); json.Skip())
            {
                if (keys.TryGetValue(json.Text(), out var key))
                    changes.Add((json.Span, key));
                json.NextValue();
            }
        }
    }
}
