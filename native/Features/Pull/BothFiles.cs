using Catalogs.Features.Merge;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Pull;

/// <summary>Joins the edits of catalogs.yml, which is our side, to those of the rc.</summary>
internal sealed class BothFiles(CatalogStore store, Dictionary<Change, Base> bases)
{
    private readonly CatalogSet source = store.Catalogs;
    private readonly CatalogSet rc = store.Rc.Catalogs;

    /// <summary>One for each line of catalogs.yml, however many children inherit it.</summary>
    public List<Diagnostic> Disputes =>
        field ??= [.. Compared.Disagreements.Where(each => !RepeatsParent(each)).Select(ProblemOf)];

    private ThreeWay Compared => field ??= ThreeWay.Of(source, rc, BaseOf);

    private HashSet<Change> DisputedEntries =>
        field ??= [.. Compared.Disputed.Select(each => each with { From = null, To = null })];

    /// <summary>The flattened catalogs with both files' edits. The rc wins a dispute.</summary>
    public CatalogSet Joined()
    {
        var edits = Compared.Ours.ToLookup(edit => edit.Group.Text);
        var names = rc.Groups.Concat(source.Groups).Select(group => group.Name.Text).Distinct().ToList();
        Dictionary<string, Dictionary<string, Entry>> joined = [];
        // A parent's name is shorter than its child's, so this order meets parents first.
        foreach (var text in names.OrderBy(text => text.Length))
        {
            var name = new GroupName(text);
            var inherited = name.Parent is { } parent ? joined.GetValueOrDefault(parent.Text) : null;
            joined[text] = Join(name, [.. edits[text]], inherited ?? []);
        }
        return CatalogSet.Flat(names.ConvertAll(text => new GroupDefinition(new(text), [.. joined[text].Values])));
    }

    /// <summary>A group that one file has added inherits what the other file did to its parent.</summary>
    private Dictionary<string, Entry> Join(GroupName name, List<Change> edits, Dictionary<string, Entry> inherited)
    {
        var group = source[name];
        Dictionary<string, Entry> entries = new(rc[name]?.Entries ?? []);
        if (group is null && edits.Count == 0)
        {
            foreach (var entry in inherited.Values.Where(entry => FollowsParentInRc(name, entry.Package)))
                entries[entry.Package] = entry;
        }
        else if (entries.Count == 0 && edits.Count > 0 && edits.Count == group!.Entries.Count)
        {
            entries = new(inherited);
        }

        foreach (var package in edits.Select(edit => edit.Package))
        {
            var written = source.Find(name, package);
            var entry = group is null || written?.Group == name ? written : inherited.GetValueOrDefault(package);
            if (entry is null)
                entries.Remove(package);
            else
                entries[package] = entry;
        }
        return entries;
    }

    private bool FollowsParentInRc(GroupName name, string package) =>
        name.Parent is { } parent && rc.Find(name, package)?.Range == rc.Find(parent, package)?.Range;

    /// <summary>A bump that a removed child only shares with its parent is no reason to keep the child.</summary>
    private Base BaseOf(Change difference)
    {
        var found = bases[difference];
        var isShared = source[difference.Group] is null && FollowsParentInRc(difference.Group, difference.Package);
        var isInParent = isShared && source[difference.Group.Parent!] is not null;
        return isInParent && found.Range is not null ? Base.In(rc, difference) : found;
    }

    private bool RepeatsParent(Disagreement dispute)
    {
        if (dispute.Path is not [_, var text, var package] || GroupName.Parse(text) is not { Parent: { } parent } name)
            return false;
        return FollowsParentInRc(name, package)
            && source.Find(name, package)?.Range == source.Find(parent, package)?.Range
            && DisputedEntries.Contains(new Change(parent, package, null, null));
    }

    private Diagnostic ProblemOf(Disagreement dispute)
    {
        var group = GroupName.Parse(dispute.Path[1]);
        var at = LocationIn(source) ?? LocationIn(rc);
        var (ours, theirs) = Descriptions.Of(dispute);
        return PullProblems.BothFilesChanged(at, dispute.Path, store.Name, ours, store.Rc.Name, theirs);

        Location? LocationIn(CatalogSet catalogs) =>
            dispute.Path is [_, _, var package]
                ? catalogs.Find(group, package)?.Location
                : catalogs[group]?.Definition.Location;
    }
}
