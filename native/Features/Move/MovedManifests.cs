using Catalogs.Json;
using Catalogs.Model;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Move;

/// <summary>The manifests after a move: their references, and the keys of the resolutions that match those.</summary>
/// <param name="Workspaces">As they will be, with their dependencies at their present places.</param>
internal sealed record MovedManifests(
    List<Workspace> Workspaces,
    List<Rewrite> Rewrites,
    List<StagedText> Keys,
    List<FileEdit> Edits
)
{
    /// <param name="newRange">For a package and its range; null if that stays.</param>
    public static Outcome<MovedManifests> Plan(List<Workspace> workspaces, Func<string, string, string?> newRange)
    {
        var rewrites = Declared
            .In(workspaces)
            .Select(each => newRange(each.Dependency.Package, each.Range) is { } range ? each.To(range) : null)
            .OfType<Rewrite>()
            .Where(rewrite => rewrite.Range != rewrite.Dependency.Range)
            .ToList();
        var planned = ManifestEdits.Plan(rewrites);
        if (planned.IsRefused)
            return planned.Refusal;

        var moved = new MovedManifests(Rewrite.Apply(workspaces, rewrites), rewrites, [], planned.Value);
        var root = moved.Workspaces.Find(workspace => workspace.IsRoot);
        if (root is null)
            return moved;
        var keys = NewKeys(root, newRange);
        if (keys.IsRefused)
            return keys.Refusal;
        return keys.Value.Count == 0 ? moved : moved.Rekeyed(root, keys.Value);
    }

    /// <summary>For each key such as <c>react@catalog:stable</c>.</summary>
    private static Outcome<List<StagedText>> NewKeys(Workspace root, Func<string, string, string?> newRange)
    {
        List<StagedText> keys = [];
        var resolutions = root.Dependencies.Where(each => each.Field == Field.Resolutions).ToList();
        var taken = resolutions.Select(resolution => resolution.Key).ToHashSet();
        foreach (var resolution in resolutions)
        {
            var (_, package, range) = ResolutionKey.Parse(resolution.Key);
            var reference = range is null ? null : newRange(package, range);
            if (reference is null || reference == range)
                continue;
            var key = resolution.Key[..^range!.Length] + reference;
            if (reference.Contains('/') || !taken.Add(key))
                return MoveProblems.BreaksResolution(root.Locate(resolution), resolution.Key, key);
            keys.Add(new StagedText(package, resolution.Key, key));
        }
        return keys;
    }

    private MovedManifests Rekeyed(Workspace root, List<StagedText> keys)
    {
        var byOld = keys.ToDictionary(key => key.From, key => key.To);
        var dependencies = root.Dependencies.Select(each =>
            each with
            {
                Key = byOld.GetValueOrDefault(each.Key, each.Key),
            }
        );
        var rewritten = Edits.Find(edit => edit.Before == root.Manifest)?.After ?? root.Manifest!;
        return new MovedManifests(
            Workspaces.ConvertAll(each => each.IsRoot ? each with { Dependencies = [.. dependencies] } : each),
            Rewrites,
            keys,
            [new(root.Manifest!, WithKeys(rewritten, byOld)), .. Edits.Where(edit => edit.Before != root.Manifest)]
        );
    }

    private static SourceFile WithKeys(SourceFile manifest, Dictionary<string, string> keys)
    {
        List<JsonString> changes = [];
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
                    changes.Add(new JsonString(json.Span, key));
                json.NextValue();
            }
        }
    }
}
