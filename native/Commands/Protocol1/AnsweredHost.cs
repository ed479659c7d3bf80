using Catalogs.Model;
using Catalogs.Operations;
using Catalogs.Operations.Host;
using Catalogs.Operations.Updates.Planning;
using Catalogs.Text;

namespace Catalogs.Commands.Protocol1;

/// <summary>A host that has given its answers with the request, and resolves the edits after it.</summary>
/// <param name="knowsLocks">
/// Whether to use the locked versions. Such a caller locks nothing, so only a listing can.
/// </param>
internal sealed class AnsweredHost(IReadOnlyList<Lookup> lookups, YarnsMemory memory, bool knowsLocks) : IHost
{
    public YarnsMemory Manifests() => memory;

    public LockedAnswer Locked(IReadOnlyList<string> packages)
    {
        var locked = lookups
            .Where(each => knowsLocks && each.Locked is not null)
            .Select(each => new LockedRange(each.Package, each.Effective ?? each.Range, each.Locked!));
        var workspaces = lookups.Where(each => each.IsWorkspace).DistinctBy(each => each.Package);
        return new LockedAnswer(
            [.. locked],
            workspaces.ToDictionary(
                each => each.Package,
                each => ParsedRange.Of(each.Package, each.Range)?.Floor?.Text ?? "0.0.0"
            ),
            IsEmpty: true
        );
    }

    public IReadOnlyList<RegistryAnswer> Versions(IReadOnlyList<RegistryQuestion> packages) =>
        [.. lookups.GroupBy(each => each.Name).Select(AnswerOf)];

    public LockedAnswer Resolve(Result planned) => new([]);

    public ConstraintsAnswer Constraints(bool afterSaving) => throw new NotSupportedException();

    public GraphAnswer Graph(GraphQuestion question) => throw new NotSupportedException();

    public AdvisoriesAnswer Advisories(IReadOnlyList<string> versions) => throw new NotSupportedException();

    public FetchAnswer Fetch(FetchQuestion question) => throw new NotSupportedException();

    public void Assume(Staging applied) => throw new NotSupportedException();

    public YarnsMemory RunCommand(CommandQuestion question) => throw new NotSupportedException();

    public IReadOnlyList<string> Match(MatchQuestion question) => throw new NotSupportedException();

    public bool? Confirm(string question, bool byDefault, IReadOnlyList<Diagnostic> context) =>
        throw new NotSupportedException();

    private static RegistryAnswer AnswerOf(IGrouping<string, Lookup> alike)
    {
        if (alike.FirstOrDefault(each => each.Latest is not null)?.Latest is not { } latest)
            return new RegistryAnswer(alike.Key, Failed: new Failed(alike.First().Error ?? "no version was found"));
        var versions = alike
            .SelectMany(each => (IEnumerable<string?>)[.. each.Versions ?? [], each.Result, each.Latest])
            .OfType<string>();
        var tags = alike
            .Where(each => each.Selector is not null && each.Result is not null)
            .DistinctBy(each => each.Selector)
            .ToDictionary(each => each.Selector!, each => each.Result!);
        tags[Published.LatestTag] = latest;
        return new RegistryAnswer(alike.Key, new Found([.. versions.Select(version => new Release(version))], tags));
    }
}
