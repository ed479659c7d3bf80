using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Project.History;

internal enum RcOrigin
{
    /// <summary>The rc's catalogs are not committed, or git cannot say how they came about.</summary>
    Unknown,

    /// <summary>A commit has them beside a catalogs.yml that means the same.</summary>
    Applied,

    /// <summary>They came from a commit that changed no entry of catalogs.yml, as a bot's does.</summary>
    Edited,
}

/// <summary>Asks git where the rc's catalogs came from, by going back through the commits that have them.</summary>
internal sealed class RcHistory(ProjectFolder folder, CatalogStore store)
{
    /// <summary>
    /// Each commit looked at starts git twice. The answer is nearly always in the first or the second.
    /// </summary>
    private const int MostCommits = 30;

    private readonly string current = Fingerprint.Of(store.Rc.Catalogs);
    private readonly Dictionary<string, Committed> commits = [];

    /// <summary>Whether the last commit's rc has any entry.</summary>
    public bool HadEntries => Parents.Count > 0 && At(Parents.GetAt(0).Key).Rc != Fingerprint.Empty;

    private OrderedDictionary<string, string[]> Parents => field ??= ReadParents();

    /// <summary>
    /// Whether every entry that applying would change is as the last commit in which the two files agreed has it. Both
    /// files may have had the same edit since, as by <c>pull</c> or an editor's action.
    /// </summary>
    /// <param name="record">What they last agreed on here. Any third state may hide an edit of the rc.</param>
    public bool WouldLoseNothing(string? record)
    {
        var agreed = Parents.Keys.Select(At).FirstOrDefault(each => each.Rc == each.Source);
        if (agreed?.Catalogs is not { } catalogs || (record != current && record != agreed.Rc))
            return false;
        return store.Drift.TrueForAll(IsUntouched);

        bool IsUntouched(Change change)
        {
            var applied = catalogs.Find(change.Group, change.Package)?.Range;
            return Ranges.AreSame(change.Package, applied ?? "", change.From ?? "");
        }
    }

    public RcOrigin Origin()
    {
        if (Parents.Count == 0 || At(Parents.GetAt(0).Key).Rc != current)
            return RcOrigin.Unknown;

        var origin = RcOrigin.Unknown;
        // The log has children before parents, so one pass follows every line of commits that kept these catalogs.
        HashSet<string> reached = [Parents.GetAt(0).Key];
        foreach (var (commit, itsParents) in Parents.Where(each => reached.Contains(each.Key)))
        {
            var source = At(commit).Source;
            if (source == current)
                return RcOrigin.Applied;

            var alike = Array.FindAll(itsParents, parent => At(parent).Rc == current);
            reached.UnionWith(alike);
            if (alike.Length == 0 && Array.Exists(itsParents, parent => At(parent).Source == source))
                origin = RcOrigin.Edited;
        }
        return origin;
    }

    /// <summary>The latest commits that changed either file, each with the ones before it that did.</summary>
    private OrderedDictionary<string, string[]> ReadParents()
    {
        string[] arguments =
        [
            "rev-list",
            "--parents",
            "--topo-order",
            $"--max-count={MostCommits}",
            "HEAD",
            "--",
            store.Name,
            store.Rc.Name,
        ];
        var log = folder.Files.Git.Run(folder.Root, arguments);
        var lines = log.Succeeded ? log.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries) : [];
        return new(lines.Select(line => line.Split(' ')).Select(hashes => KeyValuePair.Create(hashes[0], hashes[1..])));
    }

    /// <summary>A file that is missing has no entries. One that has errors has no fingerprint.</summary>
    private Committed At(string commit)
    {
        if (commits.TryGetValue(commit, out var known))
            return known;

        var rc = RcFile.Read(Read(commit, store.Rc.Name), [])?.Catalogs;
        var sourceFile = Read(commit, store.Name);
        var source = sourceFile.Exists ? CatalogsFile.Read(sourceFile, [])?.Catalogs : CatalogSet.Flat([]);
        commits[commit] = new(
            rc,
            rc is null ? null : Fingerprint.Of(rc),
            source is null ? null : Fingerprint.Of(source)
        );
        return commits[commit];
    }

    private SourceFile Read(string commit, string name)
    {
        var blob = folder.Files.Git.Run(folder.Root, ["cat-file", "blob", $"{commit}:./{name}"]);
        return blob.Succeeded ? new SourceFile(name, blob.Bytes) : SourceFile.Missing(name);
    }

    /// <summary>The rc's catalogs at a commit, and the fingerprints of both files.</summary>
    private sealed record Committed(CatalogSet? Catalogs, string? Rc, string? Source);
}
