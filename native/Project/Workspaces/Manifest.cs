using Catalogs.Json;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project.Workspaces;

/// <summary>
/// What a package.json says about dependencies and workspaces. As in Yarn, the last of a repeated key wins.
/// </summary>
internal sealed record Manifest(Workspace Workspace, List<JsonString> WorkspacePatterns)
{
    public static Manifest? Read(string path, SourceFile file, List<Diagnostic> problems)
    {
        string? name = null;
        string? version = null;
        string? node = null;
        var isPrivate = false;
        List<Dependency> dependencies = [];
        List<JsonString> patterns = [];
        var isValid = JsonFile.Read(
            file,
            (ref JsonFile json) =>
            {
                while (json.NextKey())
                {
                    var key = json.Text();
                    json.NextValue();
                    if (key == "name")
                        name = ReadText(ref json);
                    else if (key == "version")
                        version = ReadText(ref json);
                    else if (key == "engines")
                        node = ReadNode(ref json);
                    else if (key == "private")
                        isPrivate = json.IsTrue;
                    else if (key == "workspaces")
                        ReadPatterns(ref json, patterns);
                    // Yarn ignores the resolutions of other workspaces.
                    else if (Fields.Parse(key) is { } field && (field != Field.Resolutions || path == "."))
                        ReadDependencies(ref json, field, dependencies);
                    json.Skip();
                }
            },
            problems
        );
        return isValid
            ? new Manifest(
                new Workspace(path, name, dependencies, file)
                {
                    IsPrivate = isPrivate,
                    Version = version,
                    Node = node,
                },
                patterns
            )
            : null;
    }

    private static string? ReadText(ref JsonFile json)
    {
        var text = json.IsString ? json.Text() : "";
        return text.Length == 0 ? null : text;
    }

    private static string? ReadNode(ref JsonFile json)
    {
        string? node = null;
        if (!json.IsObject)
            return null;
        for (; json.NextKey(); json.Skip())
        {
            var key = json.Text();
            json.NextValue();
            node = key == "node" ? ReadText(ref json) : node;
        }
        return node;
    }

    private static void ReadDependencies(ref JsonFile json, Field field, List<Dependency> dependencies)
    {
        dependencies.RemoveAll(dependency => dependency.Field == field);
        if (!json.IsObject)
            return;

        var first = dependencies.Count;
        var isSorted = true;
        while (json.NextKey())
        {
            var key = json.Text();
            json.NextValue();
            isSorted &= dependencies.Count == first || string.CompareOrdinal(dependencies[^1].Key, key) < 0;
            if (json.IsString)
                dependencies.Add(new Dependency(field, key, json.Text(), json.Span.Start, json.Span.Length));
            json.Skip();
        }

        // Yarn keeps the keys sorted, and then none can be repeated.
        if (isSorted)
            return;
        var distinct = Enumerable
            .Reverse(dependencies[first..])
            .DistinctBy(dependency => dependency.Key)
            .Reverse()
            .ToList();
        dependencies.RemoveRange(first, dependencies.Count - first);
        dependencies.AddRange(distinct);
    }

    /// <summary>A list, or an object with the list under <c>packages</c>.</summary>
    private static void ReadPatterns(ref JsonFile json, List<JsonString> patterns, bool isNested = false)
    {
        patterns.Clear();
        if (json.IsArray)
        {
            for (; json.NextValue(); json.Skip())
            {
                if (json.IsString)
                    patterns.Add(new JsonString(json.Span, json.Text()));
            }
        }
        else if (json.IsObject && !isNested)
        {
            for (; json.NextKey(); json.Skip())
            {
                var key = json.Text();
                json.NextValue();
                if (key == "packages")
                    ReadPatterns(ref json, patterns, isNested: true);
            }
        }
    }
}
