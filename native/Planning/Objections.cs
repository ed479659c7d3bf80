using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>The versions of Node that something has to run on.</summary>
/// <param name="Owner">The workspace whose <c>engines</c> say so. Null for the Node that is running.</param>
internal sealed record NodeRange(ParsedRange Range, string? Owner);

/// <summary>The rules that keep one member from single versions, whatever the others do.</summary>
/// <param name="bars">Those of its lockstep.</param>
internal sealed class Objections(Member member, Facts facts, List<Bar> bars)
{
    private const string NodeTypes = "@types/node";

    private readonly Dictionary<string, VersionNumber?> lostNodes = [];

    private List<NodeRange> Nodes => field ??= FindNodes();

    /// <summary>Null if nothing speaks against a version.</summary>
    public Hold? To(Landing landing)
    {
        if (landing.Version is not { } version || member.Current is not { } current || version == current)
            return null;
        return Overridable(version)
            ?? Staged(current, version)
            ?? PastNode(current, version)
            ?? Risky(landing)
            ?? bars.Find(bar => bar.Package == member.Package && bar.Covers?.Invoke(version) == true)?.Hold;
    }

    /// <summary>What the user should hear of, if they chose a version all the same.</summary>
    public Hold? Overridable(VersionNumber version) => Skipped(version) ?? DropsNode(version);

    private static ParsedRange? Parse(string? engines) =>
        ParsedRange.Of("node", engines) is { IsSemver: true } range ? range : null;

    private Hold? Skipped(VersionNumber version) =>
        (facts.Store.Policy.SkipFor(member.Name!, version) ?? facts.Store.Policy.SkipFor(member.Package, version))
            is { } skip
            ? Hold.Skipped(skip, version)
            : null;

    private Hold? Staged(VersionNumber current, VersionNumber version)
    {
        if (facts.Goal.NamesGroup || member.Lockstep.IsLine || current.StepTo(version) != Bump.Major)
            return null;
        var highest = VersionNumber.Highest(facts.Versions[member.Name!]);
        return highest is not null && highest > current && current.StepTo(highest) == Bump.Major
            ? Hold.Staged(member.Name!, highest)
            : null;
    }

    private Hold? PastNode(VersionNumber current, VersionNumber version)
    {
        var passed = (member.Name == NodeTypes ? Nodes : []).Find(each =>
            each.Range.Floor!.Parts.Major is var lowest && current.Parts.Major <= lowest && version.Parts.Major > lowest
        );
        return passed is null ? null : Hold.NodeTypes(passed);
    }

    private Hold? DropsNode(VersionNumber version)
    {
        var (before, after) = (
            facts.Registries.DetailsOf(member.Name, member.Current),
            facts.Registries.DetailsOf(member.Name, version)
        );
        if (before is null || after?.Node is not { } text || text == before.Node || Parse(text) is not { } needed)
            return null;
        foreach (var supported in Nodes)
        {
            var key = $"{supported.Range.Text}\n{text}";
            if (!lostNodes.TryGetValue(key, out var lost))
                lost = lostNodes[key] = supported.Range.FirstLost(Parse(before.Node) ?? supported.Range, needed);
            if (lost is not null)
                return Hold.Node(version, text, lost, supported);
        }
        return null;
    }

    private Hold? Risky(Landing landing)
    {
        if (
            member.Locked is null
            || facts.IsAccepted(member.Lockstep)
            || facts.Locked.Has(member.Package, landing.Version!)
        )
            return null;
        List<Risk> risks = [.. Risks.Of(facts.Registries, member.Name!, member.Locked, landing.Version!)];
        return risks.Count == 0
            ? null
            : Hold.Risky(
                risks[0].Code,
                $"{landing.Version} {Risks.Describe(risks)}",
                member.CommandFor(landing.Version!)
            );
    }

    /// <summary>Tools run where the root says, and what is published where its own workspace says.</summary>
    private List<NodeRange> FindNodes()
    {
        if (member.Lockstep.IsLine)
            return [];
        var running = Parse(facts.Locked.Node) is { } node ? new NodeRange(node, null) : null;
        var ofRoot = Of(facts.Project.Workspaces.Find(workspace => workspace.IsRoot)) ?? running;
        var ofUsers = member
            .Users.Select(each =>
                each.Declared.Field != Field.DevDependencies || member.Name == NodeTypes ? each.Workspace : null
            )
            .DistinctBy(workspace => workspace?.Node)
            .Select(workspace => Of(workspace) ?? ofRoot);
        return [.. ofUsers.DefaultIfEmpty(ofRoot).OfType<NodeRange>().Distinct()];

        // "*" promises nothing.
        static NodeRange? Of(Workspace? workspace) =>
            Parse(workspace?.Node) is { Floor: not null } range ? new NodeRange(range, workspace!.Label) : null;
    }
}
