using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Project.Imports;

namespace Catalogs.Project.History;

/// <summary>
/// Asks git what an entry was when catalogs.yml and the rc last agreed on it. A commit is read only when an entry
/// leads to it. Differences go from the range in catalogs.yml to that in the rc. A history that git does not show
/// is a <see cref="FileException"/>.
/// </summary>
internal sealed class RcHistory(ProjectFolder folder, string sourceName)
{
    /// <summary>
    /// Each commit looked at starts git twice. The answer is nearly always in the first or the second.
    /// </summary>
    private const int MostCommits = 30;

    private readonly Dictionary<string, FilePair> pairs = [];

    /// <summary>The latest commits that changed either file, each with the ones before it that did.</summary>
    private readonly Dictionary<string, string[]> parentsOf = [];
    private bool? isShallow;

    /// <summary>What the working files were made from: the index, or the commits while that has conflicts.</summary>
    public string[] Latest => field ??= FindLatest();

    /// <summary>The last commit up to a revision that changed either file. Empty if there is none.</summary>
    public string[] UpTo(string revision)
    {
        string[] options = ["--parents", "--topo-order", $"--max-count={MostCommits}"];
        var listed = folder.Files.Git.Run(
            folder.Root,
            ["rev-list", .. options, revision, "--", sourceName, folder.RcName, CatalogsLock.Name]
        );
        if (!listed.Succeeded)
        {
            folder.EnsureAbsent(revision, listed);
            return [];
        }
        var lines = listed.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var commits = Array.ConvertAll(lines, line => line.Split(' '));
        foreach (var hashes in commits)
            parentsOf[hashes[0]] = hashes[1..];
        return commits.Length == 0 ? [] : [commits[0][0]];
    }

    /// <summary>The files in the first of some commits that a difference can have come from.</summary>
    public FilePair? OriginOf(Change difference, string[] commits) =>
        Origins(difference, commits) is [var first, ..] ? At(first) : null;

    /// <summary>The base of a difference in files that were made from these commits.</summary>
    public Base BaseOf(Change difference, string[] commits) => BaseOf(difference, commits, []);

    /// <summary>Whether the files once agreed on what the rc has now, so that it may have been rolled back.</summary>
    public bool OnceAgreedOnRc(Change difference) =>
        parentsOf.Keys.Select(At).Any(each => each.AgreesOn(difference) && HasRc(each, difference));

    private static bool HasRc(FilePair files, Change difference) =>
        files.InRc(difference).Is(difference.Package, difference.To);

    private Base BaseOf(Change difference, string[] commits, Dictionary<string, Base> found)
    {
        var bases = Origins(difference, commits).Select(BaseAt).Distinct().ToList();
        return bases switch
        {
            [] => Base.None,
            [var only] => only,
            _ => Base.InDoubt,
        };

        Base BaseAt(string commit)
        {
            if (!found.TryGetValue(commit, out var known))
                found[commit] = known = BaseIn(commit, difference, found);
            return known;
        }
    }

    private Base BaseIn(string commit, Change entry, Dictionary<string, Base> found)
    {
        var files = At(commit);
        // An rc from before catalogs.yml was not applied, and a bot may have been the last to edit it.
        if (!files.SourceText.Exists && files.Rc is not { Groups.Count: 0 })
            return Base.None;
        if (files.AgreesOn(entry))
            return files.InRc(entry);
        if (!parentsOf.TryGetValue(commit, out var parents) || (parents.Length == 0 && IsShallow()))
            return Base.OutOfSight;
        return BaseOf(entry with { From = files.InSource(entry).Range, To = files.InRc(entry).Range }, parents, found);
    }

    /// <summary>
    /// Of a merge's parents, those that had the same difference; else those that had the rc's range. An older branch in
    /// which the files agree says nothing about a difference that the other one brought.
    /// </summary>
    private string[] Origins(Change difference, string[] commits)
    {
        if (commits.Length < 2)
            return commits;
        var sameRc = Array.FindAll(commits, commit => HasRc(At(commit), difference));
        var same = Array.FindAll(sameRc, commit =>
            At(commit).InSource(difference).Is(difference.Package, difference.From)
        );
        return Array.Find([same, sameRc], each => each.Length > 0) ?? commits;
    }

    private string[] FindLatest()
    {
        var head = UpTo("HEAD");
        if (head.Length == 0)
            return [];
        string[] commits = [.. head, .. UpTo("MERGE_HEAD")];
        if (At(GitReader.Index) is not { SourceText.Exists: true, RcText.Exists: true })
            return Array.FindAll(commits, commit => At(commit).RcText.Exists);
        parentsOf[GitReader.Index] = commits;
        return [GitReader.Index];
    }

    private bool IsShallow() => isShallow ??= folder.AskGit("rev-parse", "--is-shallow-repository") is ["true"];

    private FilePair At(string commit)
    {
        if (!pairs.TryGetValue(commit, out var files))
            pairs[commit] = files = FilePair.Of(
                folder.ReadAt(commit, sourceName),
                folder.ReadAt(commit, folder.RcName),
                () => folder.ReadAt(commit, CatalogsLock.Name)
            );
        return files;
    }
}
