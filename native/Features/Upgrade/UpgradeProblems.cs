using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Upgrade;

/// <summary>Why <c>upgrade</c> refuses, and what it leaves.</summary>
internal static class UpgradeProblems
{
    public static Diagnostic NothingUpdated() => Error("lookup-failed", null, "Nothing was changed.");

    public static Diagnostic NothingUpgraded() =>
        Error(
            "lookup-failed",
            null,
            "Nothing was changed. To go on without those, name the others, "
                + "or hold them with 'allow: none' in 'updates'."
        );

    public static Diagnostic FilterHasRange(string filter) =>
        CommandProblems.Usage(
            $"'{filter}' has a range, but a filter is a name or a glob. "
                + $"To choose the version, run {Shell.Command($"yarn up {filter}")}."
        );

    public static Diagnostic EntryLeft(Location? at, string package, string range, string reason) =>
        LeftAlone(at, package, $"{package} is left at {range}: {reason}. To change it, edit the entry.");

    public static Diagnostic LeftByUpgrade(Entry entry) =>
        LeftAlone(
            entry.Location,
            entry.Package,
            $"{entry.Package} is imported from {entry.Source}. {ImportProblems.Run} to move its source, "
                + $"or {Shell.Command($"yarn up {entry.Package}")} to override it."
        );
}
