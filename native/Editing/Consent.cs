using Catalogs.Model;

namespace Catalogs.Editing;

/// <summary>What the user asked for in so many words, and the gate therefore lets through.</summary>
/// <param name="Packages">
/// Those whose ranges the user chose. They may go where such a range leads, down or past the policy.
/// </param>
/// <param name="MaySplit">Whether their families may be split too, as by <c>--force</c>.</param>
internal sealed record Consent(IReadOnlySet<string> Packages, bool MaySplit = false)
{
    public static Consent None { get; } = To([]);

    /// <summary>
    /// Whether a group's range for one of those packages, or with no group a literal, is to get a newer version even if
    /// it stays as it is written.
    /// </summary>
    public Func<GroupName?, string, bool> Updates { get; init; } = (_, _) => false;

    /// <summary>More packages that may go down, since a range was typed for a glob that matches them.</summary>
    public IReadOnlySet<string> MayLower { get; init; } = new HashSet<string>();

    /// <summary>Those that are meant to go down, though their ranges may still admit the old version.</summary>
    public IReadOnlySet<string> GoBack { get; init; } = new HashSet<string>();

    /// <summary>Whether the command has a <c>--force</c> that would give more consent, for the advice.</summary>
    public bool CanBeForced { get; init; }

    /// <summary>
    /// Whether the edit may leave findings at which the next install stops. The command warns of them.
    /// </summary>
    public bool AllowsFindings { get; init; }

    public static Consent To(IEnumerable<string> packages) => new(packages.ToHashSet());

    /// <summary>For a command whose <c>--force</c> lets it split a family.</summary>
    public static Consent To(IEnumerable<string> packages, bool force) =>
        new(packages.ToHashSet(), force) { CanBeForced = !force };
}
