using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.History;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Features.Pull;

/// <param name="File">The name of catalogs.yml.</param>
/// <param name="Rc">The name of the rc.</param>
internal sealed record PullResult(string File, string Rc, bool WasUpToDate) : Result
{
    public IReadOnlyList<Change> Changes { get; init; } = [];
    public IReadOnlyList<GroupName> RemovedGroups { get; init; } = [];

    /// <summary>What the edits of catalogs.yml change in the rc.</summary>
    public IReadOnlyList<Change> Applied { get; init; } = [];

    /// <summary>What changes in the rc because <c>default</c> is an alias of root.</summary>
    public IReadOnlyList<Change> Following { get; init; } = [];

    /// <summary>The name of the file that keeps the text of catalogs.yml from before.</summary>
    public string? Copy { get; init; }
}

/// <summary>
/// Carries edits made in the rc into catalogs.yml, each in the highest group that can hold it, and applies those that
/// were made in catalogs.yml.
/// </summary>
internal static class Pull
{
    public static Outcome<PullResult> Run(PullingProject project, PullOptions options)
    {
        var store = project.Store;
        var result = new PullResult(store.Name, store.Rc.Name, store.IsUpToDate);
        if (store.IsUpToDate)
            return result;

        var unrepresentable = Unrepresentable(store).ToList();
        if (unrepresentable.HasErrors())
            return new Refusal(unrepresentable);

        if (!options.Force && project.Bases.Values.FirstOrDefault(each => each.GitProblem is not null) is { } hidden)
            return new Refusal(hidden.GitProblem!, PullProblems.NeedsHistory(store.Name, store.Rc.Name));

        var both = new BothFiles(store, project.Bases);
        if (both.Disputes.Count > 0 && !options.Force)
            return new Refusal(both.Disputes);

        var joined = both.Joined();
        var following = FollowingRoot(store.Catalogs, joined);
        var wanted = following.Count == 0 ? joined : CatalogSet.Flat(joined.With(following));
        var imported = store.OwnEntries.Select(entry => entry.IsImported ? entry : entry.Overridden).OfType<Entry>();
        var lacking = imported.Where(entry => wanted.Find(entry.Group, entry.Package) is null).ToList();
        if (lacking.Count > 0)
            return new Refusal(lacking.ConvertAll(entry => PullProblems.CannotPullRemoval(entry, store.Rc.Name)));

        var groups = Survivors(store, wanted);
        var uninherited = groups.Select(name => CheckInheritance(name, wanted, store.Rc)).OfType<Diagnostic>().ToList();
        if (uninherited.Count > 0)
            return new Refusal(uninherited);

        var changes = groups.SelectMany(name => ChangesIn(name, store, wanted)).ToList();
        var survivors = groups.ToHashSet();
        var definitions = store.Catalogs.With(changes, groups);
        var removed = definitions.FindAll(group => !survivors.Contains(group.Name));
        var isPulling = changes.Count > 0 || removed.Count > 0 || definitions.Count > store.Catalogs.Groups.Count;
        var planned = isPulling
            ? CatalogEdits.Giving(store, definitions.FindAll(group => survivors.Contains(group.Name)))
            : CatalogEdits.Applying(store, store.Catalogs);
        if (planned.IsRefused)
            return planned.Refusal;

        var copy = isPulling ? project.Copy : null;
        return result with
        {
            Changes = [.. changes, .. removed.SelectMany(group => group.Own).Select(Change.Removing)],
            RemovedGroups = removed.ConvertAll(group => group.Name),
            Applied = [.. store.Rc.Catalogs.ChangesTo(planned.Value.Catalogs).Except(following)],
            Following = following,
            Copy = copy?.Name,
            Problems = [.. NewOverrides.Between(store.Catalogs, planned.Value.Catalogs)],
            Edits = [.. copy?.Edits ?? [], .. planned.Value.Edits],
        };
    }

    /// <summary>
    /// Renovate takes <c>default</c> for root, and edits only root. Where the one is an alias of the other, it follows
    /// in each range that nobody has edited there. A removal is not followed, since a reference may need the entry.
    /// </summary>
    private static List<Change> FollowingRoot(CatalogSet source, CatalogSet joined)
    {
        var alias = EntriesOf(joined, GroupName.Default);
        var ofRoot = source.ChangesTo(joined).FindAll(change => change.Group.IsRoot && change.To is not null);
        return source
            .WithCopies(alias.Count == 0 ? [] : ofRoot)
            .FindAll(change =>
                change.Group == GroupName.Default && alias.GetValueOrDefault(change.Package)?.Range == change.From
            );
    }

    /// <summary>
    /// Every wanted group, those that were empty and so never in the rc, those named in options, and their parents.
    /// </summary>
    private static List<GroupName> Survivors(CatalogStore store, CatalogSet wanted)
    {
        var known = store.Catalogs.Groups.Where(group =>
            group.Entries.Count == 0
            || group.Definition.IsImported
            || store.Policy.Mentions(group.Name)
            || EntriesOf(wanted, group.Name).Count > 0
        );
        var filled = wanted.Groups.Where(group => group.Entries.Count > 0);
        return [.. known.Concat(filled).SelectMany(group => group.Name.Lineage()).Distinct()];
    }

    /// <summary>A child cannot lack an entry of its parent.</summary>
    private static Diagnostic? CheckInheritance(GroupName name, CatalogSet wanted, RcFile rc)
    {
        var entries = EntriesOf(wanted, name);
        var dropped = EntriesOf(wanted, name.Parent).Keys.Where(package => !entries.ContainsKey(package)).ToList();
        if (dropped.Count == 0)
            return null;
        var location = rc.Catalogs[name]?.Definition.Location;
        return PullProblems.CannotUninherit(location, name.ToString(), name.Parent!.ToString(), dropped, rc.Name);
    }

    private static IEnumerable<Change> ChangesIn(GroupName name, CatalogStore store, CatalogSet catalogs)
    {
        var wanted = EntriesOf(catalogs, name);
        var inherited = EntriesOf(catalogs, name.Parent);
        var own = (store.Catalogs[name]?.Own ?? []).ToDictionary(entry => entry.Package, entry => entry.Range);
        foreach (var (package, entry) in wanted)
        {
            var ownRange = own.GetValueOrDefault(package);
            var effective = ownRange ?? inherited.GetValueOrDefault(package)?.Range;
            if (effective is null || !Ranges.AreSameButForAlias(package, entry.Range, effective))
                yield return new Change(name, package, ownRange, Folded(entry, effective));
        }
        foreach (var (package, range) in own)
        {
            if (!wanted.ContainsKey(package))
                yield return new Change(name, package, range, null);
        }
    }

    /// <summary>An alias of a package to itself goes back to the spelling that the entry had.</summary>
    private static string Folded(Entry entry, string? before)
    {
        var unaliased = Ranges.Unaliased(entry.Package, entry.Range);
        var hadPrefix = before is not null && before.StartsWith(Ranges.Npm, StringComparison.Ordinal);
        return unaliased == entry.Range || hadPrefix ? unaliased : Ranges.Plainest(entry.Package, entry.Range);
    }

    private static Dictionary<string, Entry> EntriesOf(CatalogSet catalogs, GroupName? name) =>
        name is null ? [] : catalogs[name]?.Entries ?? [];

    private static IEnumerable<Diagnostic> Unrepresentable(CatalogStore store)
    {
        var rc = store.Rc;
        if (rc.Catalogs.Groups.Count == 0 && rc.Malformed.Count == 0)
            return [PullProblems.NothingToPull(rc.Name, store.Name)];
        return rc.Malformed.Concat(rc.Catalogs.Groups.SelectMany(group => EntryMaps.CheckForeign(group.Definition)));
    }
}
