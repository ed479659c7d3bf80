using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>The dependencies that <c>migrate</c> or <c>inline</c> leaves as they are, each with its reason.</summary>
internal sealed class SkippedList(List<Workspace> workspaces)
{
    private readonly List<(string Package, string Range, List<Workspace> Workspaces, string Reason)> skipped = [];
    private readonly RangeResolutions resolutions = new(workspaces);

    public void Skip(string package, IEnumerable<(Workspace Workspace, string Range)> dependencies, string reason) =>
        skipped.AddRange(
            dependencies
                .GroupBy(each => each.Range, each => each.Workspace)
                .Select(alike => (package, alike.Key, alike.DistinctBy(each => each.Path).ToList(), reason))
        );

    public bool SkipIfResolutionDependsOnRange(
        string package,
        IEnumerable<(Workspace Workspace, string Range)> dependencies
    )
    {
        if (resolutions[package] is { } key)
            Skip(package, dependencies, $"the resolution \"{key}\" depends on how the range is written");
        return resolutions[package] is not null;
    }

    public void WriteTo(Report report)
    {
        foreach (var (package, range, users, reason) in skipped)
        {
            report.Info(
                $"{package:bold}: {range:yellow} stays in {Phrases.List(users.Select(each => each.Label))}; {reason}"
            );
            report.Add(new SkippedRecord(package, range, users.ConvertAll(each => each.Id), reason));
        }
        if (skipped.Count > 0)
            report.Blank();
    }
}
