using Catalogs.Json;
using Catalogs.Model;
using Catalogs.Project.Workspaces;
using Catalogs.Text;
using CommunityToolkit.HighPerformance.Buffers;

namespace Catalogs.Operations.Releases;

/// <summary>
/// The workspaces that changesets can release. It refuses a whole changeset that names a package which it does not
/// know, or which it skips.
/// </summary>
internal sealed class Releasable(Workspace root, List<string> ignored)
{
    private readonly List<Pattern> ignoredNames = ignored.ConvertAll(Pattern.Of);
    private readonly List<Pattern> listedPaths = Manifest
        .Read(root.Path, root.Manifest!, StringPool.Shared, [])!
        .WorkspacePatterns.ConvertAll(each => Pattern.Of(each.Pattern));

    public bool Includes(Workspace workspace) =>
        workspace is { IsPrivate: false, Name: { } name }
        && IsKnown(workspace)
        && !IsIgnored(name)
        && HasVersion(workspace.Manifest!);

    private static bool HasVersion(SourceFile manifest)
    {
        var hasVersion = false;
        JsonFile.Read(
            manifest,
            (ref JsonFile json) =>
            {
                for (; json.NextKey(); json.Skip())
                {
                    var key = json.Text();
                    json.NextValue();
                    if (key == "version")
                        hasVersion = json.IsString && json.Text().Length > 0;
                }
            },
            []
        );
        return hasVersion;
    }

    /// <summary>It knows the workspaces that the root itself lists, or else the root alone.</summary>
    private bool IsKnown(Workspace workspace)
    {
        if (workspace.IsRoot)
            return listedPaths.Count == 0;
        return listedPaths.Exists(pattern => !pattern.IsNegation && pattern.Glob?.Matches(workspace.Path) != false);
    }

    /// <summary>As in micromatch, the last match decides, and negations alone start from every name.</summary>
    private bool IsIgnored(string name)
    {
        var last = ignoredNames.FindLast(pattern => pattern.Glob?.Matches(name) == true);
        if (last is not null)
            return !last.IsNegation;
        return ignoredNames.Count > 0 && ignoredNames.TrueForAll(pattern => pattern.IsNegation);
    }

    /// <param name="Glob">Null if its syntax is not ours.</param>
    private sealed record Pattern(Glob? Glob, bool IsNegation)
    {
        public static Pattern Of(string text) =>
            text.StartsWith('!') ? new(Glob.Parse(text[1..]), true) : new(Glob.Parse(text), false);
    }
}
