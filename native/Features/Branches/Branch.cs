using Catalogs.Branching;
using Catalogs.Editing;
using Catalogs.Features.PullRequests;
using Catalogs.Features.Updating;
using Catalogs.Features.Verify;
using Catalogs.Planning;

namespace Catalogs.Features.Branches;

/// <summary>A branch to make, if its update moves anything.</summary>
/// <param name="Scope">The bars that leave only its own moves.</param>
/// <param name="Describe">Takes the update that the branch ends up with.</param>
internal sealed record Proposal(
    string Name,
    UpdateSteps Steps,
    IReadOnlyList<Bar> Scope,
    Func<UpdateResult, Verification?, Description> Describe
)
{
    /// <summary>Whether it gets its branch even if it fails, rather than do without its culprits.</summary>
    public bool IsWhole { get; init; }
}

internal enum BranchState
{
    Created,
    Updated,
    Unchanged,

    /// <summary>Somebody has added to it, or has it checked out.</summary>
    Kept,

    /// <summary>It is no longer needed.</summary>
    Obsolete,

    /// <summary>Its commit could not be made, so it is left as it is.</summary>
    Failed,
}

/// <summary>What became of a branch.</summary>
internal sealed record Branch(string Name, BranchState State)
{
    /// <summary>Null unless the branch is this command's.</summary>
    public Tip? Tip { get; init; }

    /// <summary>Whether it was there before the command, here or on a remote.</summary>
    public bool Exists { get; init; }

    /// <summary>The commit that the remote had for it.</summary>
    public string? OnRemote { get; init; }

    public UpdateResult? Update { get; init; }

    public Verification? Verification { get; init; }
}

internal sealed record BranchesResult(List<Branch> Branches) : Result;
