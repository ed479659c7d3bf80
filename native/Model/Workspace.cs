using Catalogs.Text;

namespace Catalogs.Model;

internal enum Field
{
    Dependencies,
    DevDependencies,
    OptionalDependencies,
    PeerDependencies,
    Resolutions,
}

internal static class Fields
{
    public static string Name(this Field field) =>
        field switch
        {
            Field.Dependencies => "dependencies",
            Field.DevDependencies => "devDependencies",
            Field.OptionalDependencies => "optionalDependencies",
            Field.PeerDependencies => "peerDependencies",
            _ => "resolutions",
        };

    /// <summary>A key with its field, which no two dependencies of a manifest share.</summary>
    public static string FullKey(this Field field, string key) => $"{field.Name()}/{key}";

    /// <summary>What follows a package's name for <c>yarn add</c> to put it in this field.</summary>
    public static string AddFlag(this Field field) =>
        field switch
        {
            Field.DevDependencies => " -D",
            Field.OptionalDependencies => " -O",
            _ => "",
        };

    public static Field? Parse(string name) =>
        name switch
        {
            "dependencies" => Field.Dependencies,
            "devDependencies" => Field.DevDependencies,
            "optionalDependencies" => Field.OptionalDependencies,
            "peerDependencies" => Field.PeerDependencies,
            "resolutions" => Field.Resolutions,
            _ => null,
        };
}

/// <summary>
/// A key of a manifest field and its range. <see cref="ByteStart"/> and <see cref="ByteLength"/> span the range in the
/// file, if it came from one.
/// </summary>
internal sealed record Dependency(Field Field, string Key, string Range, int ByteStart = 0, int ByteLength = 0)
{
    /// <summary>A resolution's key can be <c>parent@1/name@^2</c>; any other key is the package.</summary>
    public string Package => Field == Field.Resolutions ? ResolutionKey.Parse(Key).Package : Key;

    public string FullKey => Field.FullKey(Key);

    /// <summary>The reference that it is, or that it has under a patch, where Yarn resolves one too.</summary>
    public string? Reference => Ranges.ReferenceIn(Range);

    /// <summary>Whether the workspace itself installs it: it is neither a peer nor a resolution.</summary>
    public bool IsInstalled => Field <= Field.OptionalDependencies;
}

/// <param name="Path">From the project root, with forward slashes; <c>.</c> for the root.</param>
/// <param name="Manifest">Null when Yarn sent the workspace from its memory.</param>
internal sealed record Workspace(
    string Path,
    string? Name,
    IReadOnlyList<Dependency> Dependencies,
    SourceFile? Manifest = null
)
{
    public bool IsPrivate { get; init; }

    /// <summary>Null if it has none, or if Yarn sent the workspace from its memory.</summary>
    public string? Version { get; init; }

    /// <summary>Its <c>engines.node</c>, if it came from a file.</summary>
    public string? Node { get; init; }

    public bool IsRoot => Path == ".";

    public bool IsPublished => !IsPrivate && Name is not null;

    /// <summary>What to call it in a message.</summary>
    public string Label => Name ?? (IsRoot ? "the root workspace" : Path);

    /// <summary>What to call it in a record.</summary>
    public string Id => Name ?? Path;

    /// <summary>Whether those who install its package get the ranges of this field.</summary>
    public bool Publishes(Field field) =>
        IsPublished && field is Field.Dependencies or Field.OptionalDependencies or Field.PeerDependencies;

    public Location? Locate(Dependency dependency) => Manifest?.At(Manifest.OffsetOfByte(dependency.ByteStart));
}

/// <summary>A new range for one dependency of one workspace.</summary>
internal sealed record Rewrite(Workspace Workspace, Dependency Dependency, string Range)
{
    /// <summary>The workspaces as they will be, for decisions about the state after an edit.</summary>
    public static List<Workspace> Apply(List<Workspace> workspaces, IEnumerable<Rewrite> rewrites)
    {
        var byPath = rewrites.ToLookup(rewrite => rewrite.Workspace.Path);
        return workspaces.ConvertAll(workspace => byPath.Contains(workspace.Path) ? Rewritten(workspace) : workspace);

        Workspace Rewritten(Workspace workspace)
        {
            var ranges = byPath[workspace.Path].ToDictionary(rewrite => rewrite.Dependency, rewrite => rewrite.Range);
            var dependencies = workspace.Dependencies.Select(each =>
                ranges.TryGetValue(each, out var range) ? each with { Range = range } : each
            );
            return workspace with { Dependencies = [.. dependencies] };
        }
    }
}
