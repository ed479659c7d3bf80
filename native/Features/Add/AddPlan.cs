using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Rules;
using Catalogs.Text;

namespace Catalogs.Features.Add;

/// <summary>
/// Turns the ranges that Yarn's <c>add</c> put in a workspace into references, and into entries with <c>--catalog</c>.
/// </summary>
internal sealed class AddPlan
{
    private readonly AddChoice choice;
    private readonly CatalogSet catalogs;
    private readonly List<Workspace> project;

    /// <summary>The packages that this command adds.</summary>
    private readonly HashSet<string> packages = [];

    private AddPlan(AddChoice choice, Workspace workspace, List<Workspace> project)
    {
        this.project = project;
        this.choice = choice;
        catalogs = choice.Rules.Catalogs;
        Workspace = workspace;
    }

    /// <summary>The workspace in Yarn's memory, after its <c>add</c>.</summary>
    public Workspace Workspace { get; }
    public IReadOnlySet<string> Packages => packages;
    public List<Rewrite> Rewrites { get; } = [];

    /// <summary>One with a <see cref="Change.From"/> is a conflict with what the group has, inherited or not.</summary>
    public List<Change> Changes { get; } = [];
    public List<GroupName> CreatedGroups { get; } = [];
    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>Whether the group's name was typed, and so could be mistyped.</summary>
    public bool IsGroupTyped => choice.Target is not null && !choice.Flags.IsPlaced;

    /// <param name="words">The packages as typed.</param>
    /// <param name="workspaces">Those in Yarn's memory.</param>
    public static Outcome<AddPlan> For(AddChoice choice, IReadOnlyList<string> words, List<Workspace> workspaces)
    {
        var path = choice.Rules.Workspace.Path;
        var workspace = workspaces.Find(each => each.Path == path);
        if (workspace is null)
            return FileProblems.BadRequest($"It lacks the workspace {path}");

        var plan = new AddPlan(choice, workspace, workspaces);
        plan.PlanTyped(words);
        plan.PlanUntyped();

        return plan;
    }

    /// <summary>Whether a finding is about a package that this command adds.</summary>
    public bool Adds(Finding finding) =>
        finding.Workspace.Path == Workspace.Path && packages.Contains(finding.Dependency.Package);

    /// <summary>Whether a family is split in this workspace by a package that this command adds.</summary>
    public bool Causes(Split split) =>
        split.Workspace?.Path == Workspace.Path
        && (packages.Contains(split.Other.Entry.Package) || packages.Contains(split.Leader.Entry.Package));

    private void PlanTyped(IReadOnlyList<string> words)
    {
        // As in Yarn, the last mention of a package wins.
        var lastMentions = words.Reverse().Select(PackageName.Split).DistinctBy(word => word.Package).Reverse();
        foreach (var (package, typed) in lastMentions)
        {
            var installed = choice.Flags.Peer == PeerMode.Only ? null : FindInstalled(package);
            var peer = choice.Flags.Peer == PeerMode.None ? null : Find(package, Field.PeerDependencies);
            if (installed is null && peer is null)
                continue;
            var supplier = choice.For(package, typed);
            Plan(package, supplier, typed, installed, peer);
            WarnOfIgnoredFlag(package, supplier, typed);
        }
    }

    /// <summary>What came from a path or a jsr: argument, or from another plugin, as the @types packages do.</summary>
    private void PlanUntyped()
    {
        var onDisk = choice.Rules.Workspace.Dependencies.Where(each => each.IsInstalled);
        var before = onDisk.Select(each => (each.Key, each.Range)).ToHashSet();
        foreach (var dependency in Workspace.Dependencies.Where(each => each.IsInstalled))
        {
            if (before.Contains((dependency.Key, dependency.Range)) || packages.Contains(dependency.Key))
                continue;
            var typed = Ranges.IsLiteral(dependency.Range) ? null : dependency.Range;
            // The flags are about the packages that were typed.
            var unflagged = choice with { Flags = choice.Flags with { Modifier = null } };
            var supplier = typed is null ? GroupOfTypes(dependency.Key) : null;
            Plan(dependency.Key, supplier ?? unflagged.For(dependency.Key, typed), typed, dependency, peer: null);
        }
    }

    /// <summary>
    /// A package's types come from the package's group. If that lacks them, and strict validation would refuse the
    /// literal that nobody typed, they come from the group that it would suggest.
    /// </summary>
    private GroupName? GroupOfTypes(string types)
    {
        var described = Rewrites.Find(rewrite => PackageName.TypesOf(rewrite.Dependency.Key) == types);
        if (described is null || GroupName.OfReference(described.Range) is not { } group)
            return null;
        if (catalogs.FindOrInherit(group, types) is not null)
            return group;

        var candidates = choice.Rules.CandidatesWith(types);
        return choice.Target is null && choice.Rules.LevelOf(candidates) == Level.Strict ? candidates[0].Name : null;
    }

    private void WarnOfIgnoredFlag(string package, GroupName? supplier, string? typed)
    {
        if (supplier is not null && catalogs.Find(supplier, package) is { } entry && choice.DefiesFlag(entry, typed))
            Warnings.Add(AddProblems.ModifierIgnored(package, supplier.ToString(), entry.Range));
    }

    /// <summary>Yarn changes the dev dependency when a package is listed twice.</summary>
    private Dependency? FindInstalled(string package) =>
        Find(package, Field.DevDependencies)
        ?? Find(package, Field.Dependencies)
        ?? Find(package, Field.OptionalDependencies);

    private Dependency? Find(string package, Field field) =>
        Workspace.Dependencies.FirstOrDefault(each => each.Field == field && each.Key == package);

    /// <param name="supplier">The group that has the package already, if it is to come from one.</param>
    private void Plan(string package, GroupName? supplier, string? typed, Dependency? installed, Dependency? peer)
    {
        packages.Add(package);
        if (supplier is { } group)
        {
            Refer(group, catalogs.FindOrInherit(group, package)?.Range, installed, peer);
            return;
        }
        if ((choice.TargetFor(package) ?? RequiredFor(installed)) is not { } target)
            return;

        // For a peer alone Yarn writes "*" unless a range was typed, and that is not worth an entry.
        var written = installed?.Range ?? (typed == peer?.Range ? typed : null);
        if (written is null)
        {
            Warnings.Add(AddProblems.PeerNotSaved(package));
            return;
        }
        var range = Save(target, package, written);
        Refer(target, range, installed, peer);
    }

    /// <summary>Only what would otherwise be a finding is saved unasked.</summary>
    private GroupName? RequiredFor(Dependency? installed)
    {
        if (
            installed is null
            || !Ranges.IsLiteral(installed.Range)
            || choice.Rules.NeedsLiteralsIn(installed.Field)
            || project.Exists(each => each.Name == installed.Key)
        )
            return null;

        // Changing the entry needs a yes, which a bot cannot give. The literal is a warning instead.
        var group = choice.RequiredFor(installed.Key);
        var hasEntry = group is { } name && catalogs.FindOrInherit(name, installed.Key) is not null;
        return choice.OnlyWarns && hasEntry ? null : group;
    }

    /// <param name="range">The range that the group's entry will have, if it has one.</param>
    private void Refer(GroupName group, string? range, Dependency? installed, Dependency? peer)
    {
        var package = (installed ?? peer)!.Key;
        if (group == (choice.TargetFor(package) ?? choice.RequiredFor(package)))
            CreatedGroups.AddRange([.. catalogs.Missing(group).Except(CreatedGroups)]);
        if (installed is not null)
            Rewrites.Add(new Rewrite(Workspace, installed, group.Reference));
        if (peer is null || range is null)
            return;

        var peerRange = Ranges.ForPeer(peer.Key, VariableDefault.Unset(range) ?? "");
        var refers = peerRange is not null && choice.RefersAsPeer(peer.Key, group);
        Rewrites.Add(new Rewrite(Workspace, peer, refers ? group.Reference : peerRange ?? "*"));
    }

    /// <summary>Returns the range that the entry will have.</summary>
    private string Save(GroupName group, string package, string written)
    {
        // With preferReuse or -i, Yarn may have copied another workspace's reference.
        var range = catalogs.FindReferenced(written, package)?.Range ?? PathRanges.Move(written, Workspace.Path, ".");
        var current = catalogs.FindOrInherit(group, package);
        if (current is not null && Ranges.AreSame(current.Package, current.Range, range))
            return current.Range;

        Changes.Add(new Change(group, package, catalogs.Find(group, package)?.Range, range));
        return range;
    }
}
