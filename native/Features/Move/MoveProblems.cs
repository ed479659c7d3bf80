using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Move;

/// <summary>Why <c>move</c> refuses, and what it warns of.</summary>
internal static class MoveProblems
{
    public static Diagnostic LevelDropped(GroupName from, GroupName to) =>
        Warning(
            "folded-setting",
            null,
            $"'{from}' and '{to}' have different levels in 'options.validation', and a fold keeps that of '{to}'."
        );

    public static Diagnostic SettingWidens(string setting, GroupName from, GroupName to) =>
        Warning(
            "folded-setting",
            null,
            $"{setting} is for '{from}', and a fold extends it to all of '{to}'. Remove it if it should not be."
        );

    public static Diagnostic BreaksResolution(Location? at, string key, string renamed) =>
        Error(
            "invalid-group-name",
            at,
            $"The resolution \"{key}\" cannot become \"{renamed}\": Yarn reads a slash in a key as the end of a "
                + "parent's name, and a key counts once. Change the resolution first, or pick another name."
        );

    public static Diagnostic MakesMax(string to) =>
        Error(
            "invalid-group-name",
            null,
            $"'default: {to}' would mean the most used group. Write 'default' as a list first, or pick another name."
        );

    public static Diagnostic Strands(string owner, string package, string reference) =>
        Error(
            "broken-reference",
            null,
            $"{owner} uses \"{reference}\" for {package}, and cannot be edited from here. "
                + "Leave that entry in its group, or change the reference first."
        );

    public static Diagnostic SameGroup(string group) =>
        CommandProblems.Usage($"--from and --to are both '{group}'. Name two groups.");

    public static Diagnostic IntoItself(string from, string to) =>
        Error(
            "invalid-group-name",
            null,
            $"'{to}' would inherit from '{from}', so the whole of that cannot move there. "
                + "Name the packages to move, or pick another group."
        );

    public static Diagnostic OnlyInherited(Entry entry, GroupName from, GroupName to) =>
        About(
            entry.Package,
            Error(
                "unknown-package",
                entry.Location,
                $"'{from}' only inherits {entry.Package}. Move it with {Shell.Flags($"--from={entry.Group}")}, "
                    + $"or point references elsewhere with {Shell.Command($"yarn catalogs use {to} {entry.Package}")}."
            )
        );

    /// <param name="to">Null if they would have no entry.</param>
    public static Diagnostic WouldChangeRange(string package, string from, string? to, IEnumerable<string> users)
    {
        var change = to is null ? $"lose its entry, {from}," : $"change from {from} to {to}";
        return About(
            package,
            Error("conflict", null, $"{package} would {change} in {Phrases.List(users, MostNames)}.")
        );
    }

    /// <param name="parent">Set if references would lose entries that they inherit from it.</param>
    public static Diagnostic MoveNeedsForce(GroupName? parent) =>
        Error(
            "conflict",
            null,
            "Nothing was changed. Run the command again with --force to let the moved entries win"
                + (parent is null ? "." : $", and to point the references that would lose theirs at '{parent}'.")
        );

    public static Diagnostic GroupNotOurs(Group group) =>
        Error(
            "imported-entry",
            group.Definition.Location,
            $"The group '{group.Name}' is imported, so it cannot be renamed or folded here. "
                + "Name the entries of your own to move, or change 'into' in 'imports'."
        );
}
