using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Features.Add;

/// <summary>Has <c>yarn add</c> write an entry's range where its reference would do harm.</summary>
/// <param name="words">The packages as typed.</param>
internal sealed class AddedLiterals(
    AddPlan plan,
    AddChoice choice,
    IReadOnlyList<string> words,
    List<Workspace> workspaces
)
{
    private readonly Resolutions resolutions = new(workspaces);

    /// <summary>Edits the plan. Gives an error if a reference was typed, or no range can stand for it.</summary>
    /// <param name="tool">The release tool that would publish a reference, if there is one.</param>
    public Diagnostic? Keep(Declared? tool)
    {
        foreach (var dependency in plan.Workspace.Dependencies)
        {
            var planned = plan.Rewrites.Find(each => each.Dependency == dependency);
            var reference = planned ?? new Rewrite(plan.Workspace, dependency, dependency.Range);
            if (!Ranges.IsReference(reference.Range))
                continue;

            var literal = LiteralFor(reference);
            var isTyped = words.Contains($"{dependency.Key}@{reference.Range}");
            if (choice.Rules.NeedsLiteralsIn(dependency.Field))
            {
                if (literal is null || isTyped)
                    return AddProblems.WouldBePublished(tool!, dependency.Key);
                if (choice.Target is not null)
                    plan.Warnings.Add(AddProblems.PublishedAsRange(tool!, dependency.Key));
            }
            else if (planned is null || LostResolution(reference) is not { } lost)
                continue;
            else if (literal is null || isTyped)
                return AddProblems.WouldLoseResolution(reference, lost);
            else if (choice.Target is not null)
                plan.Warnings.Add(AddProblems.KeptForResolution(reference, lost));

            plan.Rewrites.Remove(reference);
            plan.Rewrites.Add(reference with { Range = literal });
        }
        return null;
    }

    /// <summary>A workspace that had the reference already loses nothing by it.</summary>
    private SwitchedResolution? LostResolution(Rewrite reference) =>
        !choice.Rules.Workspace.Dependencies.Any(each =>
            each.IsInstalled && each.Key == reference.Dependency.Key && each.Range == reference.Range
        ) && resolutions.SwitchedBy(reference) is { IsLost: true } lost
            ? lost
            : null;

    private string? LiteralFor(Rewrite reference)
    {
        var (package, group) = (reference.Dependency.Key, GroupName.OfReference(reference.Range)!);
        var entry = plan.Changes.Find(change => change.Group == group && change.Package == package)?.To
            ?? choice.Rules.Catalogs.FindOrInherit(group, package)?.Range;
        if (entry is null || VariableDefault.Unset(entry) is not { } range)
            return null;
        return reference.Dependency.Field == Field.PeerDependencies
            ? Ranges.ForPeer(package, range)
            : PathRanges.Move(range, ".", plan.Workspace.Path);
    }
}
