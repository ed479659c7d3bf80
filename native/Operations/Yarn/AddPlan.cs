using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>Turns the ranges that Yarn's <c>add</c> put in a workspace into references, and into entries with <c>--catalog</c>.</summary>
internal sealed class AddPlan
{
    private readonly AddChoice choice;
    private readonly Workspace workspace;
    private readonly CatalogSet catalogs;

    /// <param name="workspace">The workspace in Yarn's memory, after its <c>add</c>.</param>
    public AddPlan(AddChoice choice, Workspace workspace)
    {
        (this.choice, this.workspace, catalogs) = (choice, workspace, choice.Rules.Catalogs);
        var request = choice.Request;
        foreach (
            var (package, typed) in Enumerable
                .Reverse(request.Packages)
                .Select(PackageName.Split)
                .DistinctBy(word => word.Package)
                .Reverse()
        )
        {
            // Yarn changes the dev dependency when a package is listed twice.
            var installed =
                request.Peer == PeerMode.Only
                    ? null
                    : Find(package, Field.DevDependencies)
                        ?? Find(package, Field.Dependencies)
                        ?? Find(package, Field.OptionalDependencies);
            Plan(
                package,
                typed,
                installed,
                request.Peer == PeerMode.None ? null : Find(package, Field.PeerDependencies)
            );
        }

        // The rest came from a path or a jsr: argument, or from another plugin, as the @types packages do.
        var before = choice
            .Rules.Workspace.Dependencies.Where(each => each.IsInstalled)
            .Select(each => (each.Key, each.Range))
            .ToHashSet();
        foreach (
            var added in workspace.Dependencies.Where(each =>
                each.IsInstalled && !before.Contains((each.Key, each.Range)) && !Packages.Contains(each.Key)
            )
        )
            Plan(added.Key, Ranges.IsLiteral(added.Range) ? null : added.Range, added, null);
    }

    /// <summary>The packages that this command adds.</summary>
    public HashSet<string> Packages { get; } = [];
    public List<Rewrite> Rewrites { get; } = [];

    /// <summary>A change with a <see cref="Change.From"/> is a conflict with what the group has, inherited or not.</summary>
    public List<Change> Changes { get; } = [];
    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>Whether the group of <c>--catalog</c> supplies any package, and so has to exist.</summary>
    public bool UsesTarget { get; private set; }

    private Dependency? Find(string package, Field field) =>
        workspace.Dependencies.FirstOrDefault(each => each.Field == field && each.Key == package);

    private void Plan(string package, string? typed, Dependency? installed, Dependency? peer)
    {
        if (installed is null && peer is null)
            return;
        Packages.Add(package);

        var group = choice.For(package, typed);
        var range = group is { } chosen ? catalogs.FindOrInherit(chosen, package)?.Range : null;
        if (group is null && choice.Target is { } target)
        {
            // For a peer alone Yarn writes "*" unless a range was typed, and that is not worth an entry.
            if ((installed?.Range ?? (typed == peer!.Range ? typed : null)) is not { } written)
            {
                Warnings.Add(CommandProblems.PeerNotSaved(package));
                return;
            }
            (group, range) = (target, Save(target, package, written));
        }
        if (group is null)
            return;

        UsesTarget |= group == choice.Target;
        if (installed is not null)
            Rewrites.Add(new Rewrite(workspace, installed, group.Value.Reference));
        if (peer is not null && range is not null)
            Rewrites.Add(new Rewrite(workspace, peer, Ranges.ForPeer(package, range) ?? "*"));
    }

    /// <summary>Returns the range that the entry will have.</summary>
    private string Save(GroupName group, string package, string written)
    {
        // With preferReuse or -i, Yarn may have copied another workspace's reference.
        var range = catalogs.FindReferenced(written, package)?.Range ?? PathRanges.Move(written, workspace.Path, ".");
        if (catalogs.FindOrInherit(group, package) is { } current && Ranges.AreSame(current.Range, range))
            return current.Range;
        Changes.Add(new Change(group, package, catalogs.Find(group, package)?.Range, range));
        return range;
    }
}
