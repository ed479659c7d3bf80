using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>An entry that <c>updates</c> keeps from the newest version.</summary>
internal sealed record HeldEntry(Entry Entry, string Newest, Bump Allowed);

/// <summary>
/// What becomes of an entry for which a range was picked: a change, a reason to leave it, or neither.
/// </summary>
internal sealed record EntryUpdate(Change? Change = null, Diagnostic? Notice = null)
{
    public HeldEntry? Held { get; init; }

    /// <summary>For the groups that may not follow the change.</summary>
    public IReadOnlyList<Change> Overrides { get; init; } = [];

    /// <summary>Gives an entry a range. A literal goes behind the entry's own prefix, and into its variable.</summary>
    /// <param name="range">With paths from the project root.</param>
    /// <param name="effective">What Yarn makes of the entry now, if known.</param>
    public static EntryUpdate To(Entry entry, string range, string? effective)
    {
        var current = VariableDefault.Unset(entry.Range);
        var isOurs = current is not null && !VariableDefault.IsSet(entry.Range, effective);
        var written = isOurs ? VariableDefault.Meaning(entry.Range, Prefixed(entry.Package, current!, range)) : null;
        if (written is null)
            return Left(entry, "an environment variable decides it");
        return written == entry.Range
            ? new EntryUpdate()
            : new EntryUpdate(new Change(entry.Group, entry.Package, entry.Range, written));
    }

    public static EntryUpdate Left(Entry entry, string reason) =>
        new(Notice: CommandProblems.EntryLeft(entry.Location, entry.Package, entry.Range, reason));

    private static string Prefixed(string package, string current, string range)
    {
        var prefix = Ranges.ParseRegistry(package, current)?.Prefix;
        if (string.IsNullOrEmpty(prefix) || !Ranges.IsLiteral(range))
            return range;
        return prefix + Ranges.ParseRegistry(package, range)!.Selector;
    }
}
