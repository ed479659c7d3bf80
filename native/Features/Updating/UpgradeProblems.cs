using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Updating;

/// <summary>Why an update refuses, and what it leaves.</summary>
internal static class UpgradeProblems
{
    public static Diagnostic NothingUpdated() => Error("lookup-failed", null, "Nothing was changed.");

    public static Diagnostic NothingUpgraded() =>
        Error(
            "lookup-failed",
            null,
            "Nothing was changed. To go on without those, leave them out as in '!name', "
                + "or hold them with 'allow: none' in 'updates'."
        );

    public static Diagnostic FilterHasRange(string filter) =>
        CommandProblems.Usage(
            $"'{filter}' has a range, but a filter is a name or a glob. "
                + $"To choose the version, run {Shell.Command($"yarn up {filter}")}."
        );

    public static Diagnostic Left(Verdict verdict, Hold hold) =>
        LeftAlone(
            verdict.Entry.Location,
            verdict.Entry.Package,
            $"{verdict.Entry.Package} is left at {verdict.Landing.Range}: {hold.Detail}. "
                + $"To change it, edit the {(verdict.Member.IsEntry ? "entry" : "range")}."
        );

    public static Diagnostic LeftByUpgrade(Entry entry) =>
        LeftAlone(
            entry.Location,
            entry.Package,
            $"{entry.Package} is imported from {entry.Source}. {ImportProblems.Run} to move its source, "
                + $"or {Shell.Command($"yarn up {entry.Package}")} to override it."
        );

    public static Diagnostic LeftByUpgrade(Declared literal) =>
        LeftAlone(
            literal.Workspace.Locate(literal.Dependency),
            literal.Dependency.Key,
            $"{literal.Dependency.Key} is left at {literal.Range}: an exception covers it, "
                + $"or its workspace is ignored. To change it, run "
                + $"{Shell.Command($"yarn up {literal.Dependency.Key}")}."
        );

    public static Diagnostic Unpublished(Member member) =>
        About(
            member.Package,
            Warning(
                "unpublished",
                member.Entry.Location,
                $"{member.Name} {member.Installed} is installed, but its registry no longer has it, as happens to "
                    + "malware. Run 'yarn catalogs audit', and move to another version."
            )
        );
}
