using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Project;
using Catalogs.Yarn;

namespace Catalogs.Planning;

/// <summary>All that the planner knows. It asks for nothing more while it decides.</summary>
internal sealed class Facts
{
    private readonly IReadOnlyCollection<string> bystanders;
    private readonly ILookup<Lockstep, Member> members;

    private Facts(
        LoadedProject project,
        Goal goal,
        Installs installs,
        LockedRanges locked,
        Registries registries,
        IReadOnlyCollection<string> bystanders
    )
    {
        (Project, Installs, Locked, Registries) = (project, installs, locked, registries);
        this.bystanders = bystanders;
        Goal = goal with { Targets = [.. goal.Targets.Where(MayMove)] };
        var typed = Goal.Targets.Select(target => PackageName.TypedBy(target.Package)).OfType<string>();
        Locksteps = new Locksteps(
            Store,
            installs,
            entry => IsLocal(entry.Package, entry.Range),
            Goal,
            typed.Concat(bystanders)
        );
        Members = [.. Locksteps.All.SelectMany(each => each.Entries, (each, entry) => new Member(each, entry, this))];
        members = Members.ToLookup(member => member.Lockstep);
        Namesakes = Members.ToLookup(member => member.Package);
        foreach (var installed in Namesakes.SelectMany(alike => installs.Of(alike.Key)))
            Deciding(installed)?.Users.Add(installed);
    }

    public LoadedProject Project { get; }

    public Goal Goal { get; }

    public Installs Installs { get; }

    public LockedRanges Locked { get; }

    public Registries Registries { get; }

    public Locksteps Locksteps { get; }

    public List<Member> Members { get; }

    public ILookup<string, Member> Namesakes { get; }

    public CatalogStore Store => Project.Store;

    public Siblings Siblings => field ??= new Siblings(this);

    /// <summary>The versions that the entries and literals have of each package, under whatever alias.</summary>
    public ILookup<string, VersionNumber?> Versions => field ??= FindVersions();

    /// <summary>
    /// Asks Yarn what is locked, what is published of the targets, and the same of whatever turns out to be tied to
    /// them.
    /// </summary>
    public static Facts Fetch(LoadedProject project, Goal goal, IYarn yarn, Registries? known = null)
    {
        var installs = new Installs(project);
        var packages = installs
            .Packages.Union(project.Store.OwnEntries.Select(entry => entry.Package))
            .Union(goal.Targets.Select(target => target.Package));
        var locked = new LockedRanges(yarn.Locked([.. packages]));
        var facts = new Facts(project, goal, installs, locked, known ?? new Registries(), []);

        HashSet<string> near = [];
        while (true)
        {
            facts.LookUp(yarn);
            var neighbours = new Neighbours(facts);
            var more = neighbours.Find().Where(near.Add).ToList();
            if (more.Count == 0)
                break;
            var along = goal.BringsAlong ? more.Except(goal.Excluded).SelectMany(neighbours.TargetsFor) : [];
            facts = facts.For(facts.Goal with { Targets = [.. facts.Goal.Targets, .. along] }, [.. near]);
        }

        var led = facts.Siblings.Led().ToList();
        return led.Count == 0 ? facts : facts.For(facts.Goal with { Targets = [.. led, .. facts.Goal.Targets] });
    }

    /// <summary>The same look-ups, for another goal about the same packages.</summary>
    public Facts For(Goal goal) => For(goal, bystanders);

    public List<Member> MembersOf(Lockstep lockstep) => [.. members[lockstep]];

    public Member? MemberOf(Lockstep? lockstep, string package) =>
        lockstep is null ? null : members[lockstep].FirstOrDefault(member => member.Package == package);

    public Member? Deciding(Installed installed) => MemberOf(Locksteps.Deciding(installed), installed.Declared.Key);

    /// <summary>Whether what a lockstep's version brings is the user's own choice.</summary>
    public bool IsAccepted(Lockstep lockstep) =>
        lockstep.IsChosen || (lockstep.IsAlong && Goal.Targets.Any(target => target.Intent >= Intent.Picked));

    private Facts For(Goal goal, IReadOnlyCollection<string> near) =>
        new(Project, goal, Installs, Locked, Registries, near);

    private bool IsLocal(string package, string range) =>
        PathRanges.IsLocal(range) || Locked.LeadsToWorkspace(package, range);

    /// <summary>A range that leads to a folder or a workspace is only replaced by one that the user types.</summary>
    private bool MayMove(Target target) =>
        target switch
        {
            { Literal: { } literal } => target.Typed is not null || !IsLocal(target.Package, literal.Range),
            { Group: { } group, Intent: <= Intent.Raise } => !IsLocal(
                target.Package,
                Store.Catalogs.Find(group, target.Package)!.Range
            ),
            _ => true,
        };

    private void LookUp(IYarn yarn)
    {
        var wanted = Members.FindAll(member =>
            member.Name is not null && (member.Lockstep.Intent is not null || bystanders.Contains(member.Package))
        );
        var onPrereleases = wanted
            .Where(member =>
                member.Current?.IsPrerelease == true || member.Asked is { IsTag: true } or { Floor.IsPrerelease: true }
            )
            .Select(member => member.Lockstep)
            .ToHashSet();
        Registries.LookUp(
            yarn,
            wanted.Select(member => new RegistryQuestion(member.Name!, onPrereleases.Contains(member.Lockstep)))
        );

        // Details may take a second request, so they are only asked of what can move.
        var names = wanted.Where(member => member.Others.Any()).Select(member => member.Name).ToHashSet();
        var ids = Members
            .Where(member => names.Contains(member.Name))
            .DistinctBy(member => $"{member.Name} {member.Current} {member.Locked} {member.Lockstep.IsChosen}")
            .SelectMany(
                member => member.Others.Select(each => each.Version).Append(member.Locked).Append(member.Current),
                (member, version) => version is null ? null : $"{member.Name}@{version}"
            );
        Registries.LookUpDetails(yarn, ids.OfType<string>());
    }

    private ILookup<string, VersionNumber?> FindVersions()
    {
        var literals = Installs
            .Literals.Where(each => Installs.PolicyOf(each.Workspace).IsCovered)
            .Select(each => new Entry(GroupName.Root, each.Dependency.Key, each.Range));
        return Store
            .OwnEntries.Concat(literals)
            .DistinctBy(entry => $"{entry.Package} {entry.Range}")
            .Where(entry => entry.Parse() is not null && !IsLocal(entry.Package, entry.Range))
            .ToLookup(
                entry => entry.Parse()!.Name,
                entry => Locked.VersionOf(entry.Package, Store.Filled(entry.Range)) ?? entry.Parse()!.HighestFloor
            );
    }
}
