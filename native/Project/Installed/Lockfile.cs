using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project.Installed;

/// <summary>A dependency as yarn.lock has it.</summary>
/// <param name="Origin">Where its owner comes from: <c>npm:1.0.0</c>.</param>
internal sealed record RecordedDependency(string Owner, string Origin, string Package, string Range)
{
    /// <summary>Null unless its owner is a workspace.</summary>
    public string? WorkspacePath =>
        Origin.StartsWith(Lockfile.OfWorkspace, StringComparison.Ordinal)
            ? Origin[Lockfile.OfWorkspace.Length..]
            : null;
}

/// <summary>
/// Finds the dependencies that yarn.lock records. It goes by the fixed layout that Yarn writes,
/// which is far faster than parsing and works with conflict markers too.
/// </summary>
internal static class Lockfile
{
    public const string FileName = "yarn.lock";
    public const string OfWorkspace = "workspace:";

    private const string Resolution = "  resolution: ";

    /// <summary>The text, unless the file cannot be read or has a layout that this class would misread.</summary>
    public static Outcome<string> Read(ProjectFolder project)
    {
        try
        {
            var file = project.Read(FileName);
            var unknown = IsOfYarnClassic(file.Text) ? null : LockfileLayout.FirstUnknownLine(file.Text);
            return unknown is { } offset ? FileProblems.UnknownLockfile(file.At(offset)) : file.Text;
        }
        catch (FileException error)
        {
            return error.Problem;
        }
    }

    /// <summary>Empty where <see cref="Read"/> refuses, so it is only for what can do without a lockfile.</summary>
    public static string TextIn(ProjectFolder project) => Read(project).Value ?? "";

    public static bool IsOfYarnClassic(string text)
    {
        const int HeadingLength = 200;
        var heading = text.AsSpan(0, Math.Min(text.Length, HeadingLength));
        return heading.Contains("# yarn lockfile v1", StringComparison.Ordinal);
    }

    /// <summary>
    /// Whether it records another range where a workspace has or had a reference. That is what a command leaves if it
    /// ends after the manifests and before the lockfile.
    /// </summary>
    public static bool LagsBehind(string text, List<Workspace> workspaces)
    {
        var byOrigin = workspaces.ToDictionary(workspace => $"workspace:{workspace.Path}");
        foreach (var (_, origin, package, recorded) in Dependencies(text, ""))
        {
            var listed = byOrigin
                .GetValueOrDefault(origin)
                ?.Dependencies.Where(each => each.IsInstalled && each.Key == package)
                .ToList()
                ?? [];
            if (
                listed.Count > 0
                && listed.TrueForAll(each =>
                    each.Range != recorded && (Ranges.IsReference(each.Range) || Ranges.IsReference(recorded))
                )
            )
                return true;
        }
        return false;
    }

    public static IEnumerable<RecordedDependency> References(string text) =>
        Dependencies(text, GroupName.Protocol).Where(each => Ranges.IsReference(each.Range));

    /// <summary>The literals that workspaces had for a package at the last install.</summary>
    public static IEnumerable<string> RangesInWorkspaces(string text, string package) =>
        Literals(text, package)
            .Where(each => each.Package == package)
            .Select(each => Ranges.Plainest(package, each.Range));

    /// <summary>The literals that the last install saw in workspaces.</summary>
    public static IEnumerable<RecordedDependency> Literals(string text, string mentioning = "") =>
        Dependencies(text, mentioning).Where(each => each.WorkspacePath is not null && Ranges.IsLiteral(each.Range));

    /// <summary>The name and the path of each workspace that the last install saw.</summary>
    public static IEnumerable<(string Name, string Path)> Workspaces(string text)
    {
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            var line = text.AsSpan(offset..text.LineEnd(offset));
            if (!line.StartsWith(Resolution) || !line.Contains(OfWorkspace, StringComparison.Ordinal))
                continue;
            var (name, origin) = PackageName.Split(Unquoted(line[Resolution.Length..]));
            if (origin?.StartsWith(OfWorkspace, StringComparison.Ordinal) == true)
                yield return (name, origin[OfWorkspace.Length..]);
        }
    }

    /// <summary>The name of everything that the last install resolved.</summary>
    public static IEnumerable<string> Packages(string text)
    {
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            var line = text.AsSpan(offset..text.LineEnd(offset));
            // A key that is too long for YAML's usual form stands after a question mark.
            if (line is not (['"', ..] or ['?', ' ', ..]))
                continue;
            foreach (var descriptor in line.TrimStart("? \"").ToString().Split(", "))
                yield return PackageName.Split(descriptor).Package;
        }
    }

    /// <summary>The dependencies of the packages that are no workspaces.</summary>
    public static IEnumerable<OutsideDependency> OfPackages(string text) =>
        Dependencies(text, "")
            .Where(each => each.WorkspacePath is null)
            .Select(each => new OutsideDependency(
                each.Owner,
                each.Owner,
                Field.Dependencies.Name(),
                each.Package,
                each.Range
            ));

    private static IEnumerable<RecordedDependency> Dependencies(string text, string mentioning)
    {
        var locator = "";
        var isInDependencies = false;
        for (var offset = 0; offset < text.Length; offset = text.NextLineStart(offset))
        {
            var line = text.AsSpan(offset..text.LineEnd(offset));
            if (line.StartsWith(Resolution))
                locator = Unquoted(line[Resolution.Length..]);
            if (line is [' ', ' ', not ' ', ..])
                isInDependencies = line is "  dependencies:";
            if (!isInDependencies || !line.Contains(mentioning, StringComparison.Ordinal))
                continue;

            var colon = line.IndexOf(": ");
            if (colon < 0 || !line.StartsWith("    "))
                continue;
            var (owner, origin) = PackageName.Split(locator);
            yield return new(owner, origin ?? "", Unquoted(line[..colon]), Unquoted(line[(colon + 1)..]));
        }
    }

    private static string Unquoted(ReadOnlySpan<char> written) =>
        written.Trim() switch
        {
            ['"', .. var quoted, '"'] => quoted.ToString().Replace("\\\"", "\"").Replace(@"\\", @"\"),
            var plain => plain.ToString(),
        };
}
