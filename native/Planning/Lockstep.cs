using Catalogs.Model;
using Catalogs.Model.Versions;

namespace Catalogs.Planning;

/// <summary>
/// Ranges that take one version. They are the entries of a package or of a listed family, in a group and in the groups
/// that follow it; or the literals that spell one range; or a line of the lockfile.
/// </summary>
/// <param name="group">Null for literals and lines.</param>
/// <param name="rule">The strictest of its members' rules.</param>
internal sealed class Lockstep(GroupName? group, List<Entry> entries, List<Target> targets, UpdateRule? rule)
{
    public GroupName? Group { get; } = group;

    /// <summary>In the order of their packages. A literal or a line is one entry, which is in no file.</summary>
    public List<Entry> Entries { get; } = entries;

    /// <summary>Empty if the command is not about it, and it is only there to stay as it is.</summary>
    public List<Target> Targets { get; } = targets;

    public UpdateRule? Rule { get; } = rule;

    /// <summary>Its own group, and those that inherit or copy its entries and may go as far.</summary>
    public List<GroupName> Groups { get; } = group is { } own ? [own] : [];

    /// <summary>The one that it would follow, if its rule were not stricter.</summary>
    public Lockstep? Parent { get; init; }

    /// <summary>Where manifests have its range.</summary>
    public List<Declared> Literals { get; init; } = [];

    /// <summary>The resolution that takes the place of those.</summary>
    public Dependency? Overruling { get; init; }

    /// <summary>Whether it can only move in the lockfile.</summary>
    public bool KeepsText { get; init; }

    public Intent? Intent { get; } = targets.MaxBy(target => target.Intent)?.Intent;

    /// <summary>Whether somebody chose it, which overrides the policy and the peer ranges.</summary>
    public bool IsChosen => Intent >= Planning.Intent.Picked;

    /// <summary>Whether it is written as <c>upgrade</c> does, and not as <c>yarn up</c>.</summary>
    public bool IsRaised => Intent is null or <= Planning.Intent.Raise;

    public bool IsAlong => Intent == Planning.Intent.Along;

    public bool IsFamily => Entries.Count > 1;

    public bool IsLine => Group is null && Literals.Count == 0;

    public Bump Level => Rule?.Allow ?? Bump.Major;

    public Leader? Leader => Targets.Select(target => target.Leader).OfType<Leader>().FirstOrDefault();

    /// <summary>Who has its range, for a message.</summary>
    public string Label =>
        Group is { } name ? $"the group '{name}'"
        : Literals is [] ? "another package"
        : Literals is [{ Dependency.IsInstalled: false } resolution, ..]
            ? $"the resolution \"{resolution.Dependency.Key}\""
        : Literals is [var only] ? only.Workspace.Label
        : $"{Literals.Count} workspaces";
}
