using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Move;

/// <summary>
/// Moves entries or a whole group, and whatever names them. Unless it is forced, every reference stands for the range
/// that it did.
/// </summary>
internal static class MoveEntries
{
    public static Outcome<RegroupResult> Run(LoadedProject project, MoveOptions options, bool installs)
    {
        var catalogs = project.Store.Catalogs;
        // A group is no reason to doubt its own new name.
        var others = CatalogSet.Flat([
            .. catalogs
                .Groups.Where(group => options.Packages.Length > 0 || group.Name != GroupName.Parse(options.From))
                .Select(group => group.Definition),
        ]);
        var isChecked = !options.Force && GroupName.IsValid(options.To) && options.To != options.From;
        var typos = isChecked ? GroupTypos.Among(catalogs.Missing(GroupName.Parse(options.To)), others) : [];
        if (typos.Count > 0 && catalogs[GroupName.Parse(options.From)] is not null)
            return new Refusal([.. typos, EditProblems.NeedsForce()]);

        var planned = Plan(project, options);
        return planned.IsRefused ? planned : Regrouping.Finish(project, planned.Value, installs);
    }

    public static Outcome<RegroupResult> Plan(LoadedProject project, MoveOptions options)
    {
        var store = project.Store;
        var chosen = Choose(project, options);
        if (chosen.IsRefused)
            return chosen.Refusal;
        var plan = chosen.Value;

        var files = new MovedCatalogs(store, plan);
        var source = store.Source is null ? default : files.EditSource(store.Source);
        if (source.Refusal is not null)
            return source.Refusal;
        var catalogs = source.Value?.Catalogs ?? files.Flat();

        // One text for all of a group's references, of which there may be hundreds of thousands.
        var references = catalogs.Groups.ToDictionary(group => group.Name.Text, group => group.Name.Reference);

        var rc = files.EditRc(catalogs, NewRange);
        if (rc.IsRefused)
            return rc.Refusal;
        var manifests = MovedManifests.Plan(project.Workspaces, NewRange);
        if (manifests.IsRefused)
            return manifests.Refusal;

        List<OutsideDependency> outside = [];
        foreach (var each in store.OutsideReferences)
        {
            var range = NewRange(each.Package, each.Range);
            var follows = range is not null && IsEdited(each);
            if (
                range is not null
                && !follows
                && catalogs.FindReferenced(Ranges.Unpatched(each.Range), each.Package) is null
            )
                return MoveProblems.Strands(each.Label, each.Package, each.Range);
            outside.Add(follows ? each with { Range = range! } : each);
        }

        var after = project with
        {
            Store = store.After(source.Value, rc.Value) with { OutsideReferences = outside },
            Workspaces = manifests.Value.Workspaces,
        };
        var shifts = new RangeShifts(project, after).Find();
        var changed = shifts.FindAll(shift => shift.From is not null && (!options.Force || shift.To is null));
        if (changed.Count > 0)
            return Refuse(changed, options);

        var ofCatalogs = CatalogsDuringMove.Edits(
            store,
            after.Store,
            hasReferences: manifests.Value.Edits.Count > 0 || files.Extensions.Count > 0
        );
        if (ofCatalogs.IsRefused)
            return ofCatalogs.Refusal;
        List<FileEdit> edits = [.. manifests.Value.Edits, .. ofCatalogs.Value];
        var staging = Staging.Of(store.Catalogs, catalogs, manifests.Value.Rewrites);
        var settings = plan.MovedGroups.SelectMany(moved => FoldedSettings.Warnings(moved, store.Policy)).ToList();
        var mayStrand = staging.Entries.Any(each =>
            each.Range is null && store.UnseenPlugins?.MayUse(each.Package) == true
        );
        if (!options.Force && (settings.Count > 0 || mayStrand))
            return EditProblems.UnlessForced([.. settings, .. Unseen(store)]);

        var created = plan.Groups.Select(group => group.Name).Where(name => store.Catalogs[name] is null);
        return new RegroupResult(after)
        {
            CreatedGroups = plan.Renaming is null ? [.. created] : [],
            MovedGroups = plan.MovedGroups,
            Changes = plan.Changes,
            Rewrites = manifests.Value.Rewrites,
            Shifts = shifts,
            Consent = Consent.To(options.Force ? shifts.Select(shift => shift.Package) : [], options.Force),
            Problems =
            [
                .. settings,
                .. ProjectEdits.PartedAnchors(store, catalogs),
                .. NewOverrides.Between(store.Catalogs, catalogs),
                .. Unseen(store),
            ],
            Edits = edits.FindAll(edit => edit.ChangesBytes),
            Staging = staging with { Keys = manifests.Value.Keys, Extensions = files.Extensions },
        };

        string? NewRange(string package, string range) =>
            GroupName.UsedBy(range) is { } group && plan.GroupFor(package, group, catalogs, options.Force) is { } next
                ? Ranges.WithUnpatched(range, references.GetValueOrDefault(next.Text) ?? next.Reference)
                : null;

        // Not so a reference in a published package, in another folder's rc, or behind a variable.
        bool IsEdited(OutsideDependency reference) =>
            reference.Owner == store.Rc.Name
                ? files.Extensions.Exists(each => each.Package == reference.Package && each.From == reference.Range)
                : project.Workspaces.Exists(workspace => workspace.Path == reference.Owner);
    }

    private static List<Diagnostic> Unseen(CatalogStore store) =>
        store.UnseenPlugins is { } plugins ? [EditProblems.UnknownUses(plugins.Names, "'yarn catalogs list'")] : [];

    private static Outcome<MovePlan> Choose(LoadedProject project, MoveOptions options)
    {
        var store = project.Store;
        var found = Arguments.ExistingGroup(options.From, store.Catalogs);
        if (found.IsRefused)
            return found.Refusal;
        if (!GroupName.IsValid(options.To))
            return CatalogProblems.InvalidGroupName(null, options.To);
        var from = found.Value;
        var to = GroupName.Parse(options.To);
        if (to == from.Name)
            return MoveProblems.SameGroup(options.To);

        if (options.Packages.Length == 0)
        {
            var renaming = new Renaming(from.Name, to, store.Catalogs.Inherits);
            if (from.Definition.IsImported)
                return MoveProblems.GroupNotOurs(from);
            return renaming.Of(to) is null
                ? MovePlan.OfGroup(store, renaming)
                : MoveProblems.IntoItself(options.From, options.To);
        }

        var lacking = options
            .Packages.Where(name =>
                PackageName.IsValid(name) && from.Entries.GetValueOrDefault(name)?.Group != from.Name
            )
            .Select(name =>
                from.Entries.TryGetValue(name, out var inherited)
                    ? MoveProblems.OnlyInherited(inherited, from.Name, to)
                    : EditProblems.NoEntry(name, from.Name, store.Catalogs)
            )
            .ToList();
        if (lacking.Count > 0)
            return new Refusal(lacking);
        var packages = Arguments.Packages(options.Packages, from.Own.Select(each => each.Package), $"in '{from.Name}'");
        if (packages.IsRefused)
            return packages.Refusal;

        var matched = from.Own.Where(entry => packages.Value.Contains(entry.Package)).ToList();
        var entries = matched.FindAll(entry => !entry.IsImported);
        // A glob passes over imported entries, unless it matches no other.
        var imported = matched.Find(entry =>
            entry.IsImported && (entries.Count == 0 || options.Packages.Contains(entry.Package))
        );
        if (imported is not null)
            return ImportProblems.NotOurs(imported);
        var ends = entries.Count == from.Own.Count && !IsNeeded(project, from, to);
        return MovePlan.OfEntries(store, new Transfer(from, to, entries) { EndsGroup = ends });
    }

    /// <summary>As with <c>prune</c>, a group that loses its last entry goes too, unless something names it.</summary>
    private static bool IsNeeded(LoadedProject project, Group group, GroupName target)
    {
        var store = project.Store;
        return store.Policy.Mentions(group.Name)
            || group.Definition.IsImported
            || group.Definition.OnConflict is not null
            || (store.Catalogs.Inherits && target.Lineage().Contains(group.Name))
            || store.Catalogs.Groups.Exists(other => other.Parent?.Name == group.Name)
            || store.OutsideReferences.Any(each => Stays(each.Package, each.Range))
            || Declared.In(project.Workspaces).Any(each => Stays(each.Dependency.Package, each.Range));

        bool Stays(string package, string range) =>
            GroupName.UsedBy(range) == group.Name && group.Entries.GetValueOrDefault(package)?.Group != group.Name;
    }

    private static Refusal Refuse(List<RangeShift> shifts, MoveOptions options)
    {
        var listed = RangeShift
            .Alike(shifts)
            .Select(alike =>
                MoveProblems.WouldChangeRange(
                    alike[0].Package,
                    alike[0].From!,
                    alike[0].To,
                    alike.Select(shift => shift.Label).Distinct()
                )
            );
        var parent = shifts.Exists(shift => shift.To is null) ? GroupName.Parse(options.From).Parent : null;
        return new Refusal([
            .. listed,
            options.Force ? EditProblems.NothingChanged() : MoveProblems.MoveNeedsForce(parent),
        ]);
    }
}
