using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Project.Installed;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Project;

/// <summary>
/// Where a project's catalogs live: in catalogs.yml with the rc generated from it, or in the rc alone.
/// </summary>
internal sealed record CatalogStore(CatalogsFile? Source, RcFile Rc)
{
    /// <summary>The warnings from reading the two files.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    /// <summary>Reads yarn.lock, for the rare rule that needs it where a command has not loaded it.</summary>
    public Func<LockedVersions> ReadLocked { get; init; } = () => new("");

    /// <summary>Looks up in the history which file was edited. Null where that is not worth starting git for.</summary>
    public Func<CatalogStore, Edited>? FindEdited { get; init; }

    public CatalogSet Catalogs => Source?.Catalogs ?? Rc.Catalogs;
    public Policy Policy => Source?.Policy ?? new Policy();

    /// <summary>The file in which people edit the catalogs.</summary>
    public string Name => Source?.Name ?? Rc.Name;

    /// <summary>What <c>apply</c> would change in the rc.</summary>
    public List<Change> Drift => field ??= Source is null ? [] : Rc.Catalogs.ChangesTo(Source.Catalogs);

    /// <summary>Whether <c>apply</c> would take back a higher version.</summary>
    public bool WouldLower => Drift.Exists(IsDowngrade);

    public bool IsUpToDate => Drift.Count == 0 && !Rc.NeedsMending(Catalogs);

    /// <summary>Each group's entries without the inherited ones. Imported ones are among them.</summary>
    public IEnumerable<Entry> OwnEntries => Catalogs.Groups.SelectMany(group => group.Own);

    /// <summary>Of <see cref="OwnEntries"/>, those that are not imported.</summary>
    public IEnumerable<Entry> WrittenEntries => OwnEntries.Where(entry => !entry.IsImported);

    /// <summary>The references outside the workspaces, if the loader was asked for them.</summary>
    public IReadOnlyList<OutsideDependency> OutsideReferences { get; init; } = [];

    /// <summary>Set if other plugins may add outside references, which only Yarn could list.</summary>
    public OtherPlugins? UnseenPlugins { get; init; }

    /// <summary>
    /// Set if any entry may have uses that were not found, because the lockfile cannot be read or a workspace is off
    /// the disk. It is the error for whatever would remove an entry.
    /// </summary>
    public Diagnostic? UnseenUses { get; init; }

    /// <summary>The same for what only counts uses.</summary>
    public IEnumerable<Diagnostic> UnseenUsesWarning =>
        UnseenUses is null ? [] : [UnseenUses with { Severity = Severity.Warning }];

    /// <summary>
    /// The store for edited files, with the same outside references. <c>with</c> would copy the cached
    /// <see cref="Drift"/>.
    /// </summary>
    public CatalogStore After(CatalogsFile? source, RcFile rc) =>
        new(source, rc) { OutsideReferences = OutsideReferences, ReadLocked = ReadLocked };

    public bool MayBeUsedByPlugin(Entry entry) => UnseenPlugins?.MayUse(entry.Package) == true;

    public bool MayHaveUnseenUse(Entry entry) => UnseenUses is not null || MayBeUsedByPlugin(entry);

    public Uses UsesIn(IEnumerable<Workspace> workspaces) => new(Catalogs, workspaces, OutsideReferences);

    /// <summary>The entry that a reference stands for: the project's, else that of another rc.</summary>
    public Entry? Find(string package, string? reference)
    {
        if (reference is null)
            return null;
        var isInRc = Rc.Catalogs.FindReferenced(reference, package) is not null;
        return Catalogs.FindReferenced(reference, package) ?? (isInRc ? null : Rc.Settings.Find(package, reference));
    }

    public Entry? FindUsedBy(Dependency dependency) => Find(dependency.Package, dependency.Reference);

    /// <summary>A range with its variables filled in, as Yarn will have it.</summary>
    public string Filled(string range) =>
        VariableDefault.HasVariable(range) ? Rc.Settings.Variables.Expand(range).Text ?? range : range;

    /// <summary>Whether the environment has made an entry mean something else than its default.</summary>
    public bool IsDecidedByVariable(Entry entry) => Filled(entry.Range) != VariableDefault.Unset(entry.Range);

    /// <summary>
    /// The error for an rc that is out of date. An edit of the catalogs applies them, which would undo whatever
    /// someone changed in the rc, so operations that edit refuse with this.
    /// </summary>
    public Diagnostic OutOfDate() => OutOfDate(WhichWasEdited());

    /// <summary>An rc that is malformed or has no catalogs cannot be pulled, so applying is all that is left.</summary>
    public Diagnostic OutOfDate(Edited edited)
    {
        var canPull = Rc.Malformed.Count == 0 && Rc.Catalogs.Groups.Count > 0;
        return CatalogProblems.OutOfDate(Rc.Name, Name, canPull ? edited : Edited.OnlySource);
    }

    public Edited WhichWasEdited() => Drift.Count == 0 ? Edited.OnlySource : FindEdited?.Invoke(this) ?? Edited.Unknown;

    private static bool IsDowngrade(Change change) =>
        VersionMove.Between(change.Package, change.From, change.To) is { IsDowngrade: true };
}
