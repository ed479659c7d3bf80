using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>What catalogs.yml and the rc's catalogs say.</summary>
internal static class CatalogProblems
{
    public const string OutOfDateCode = "out-of-date";

    public static Diagnostic NoList(Location at, string what) =>
        Error("no-list", at, $"{what}. Put your groups under 'list:', or write 'list: {{}}' to remove every catalog.");

    public static Diagnostic WrongType(Location at, string what, string expected, string actual) =>
        Error("wrong-type", at, $"{what} is {actual}. Make it {expected}.");

    public static Diagnostic WrongValue(Location at, string what, string actual, string[] words) =>
        Error("wrong-value", at, $"{what} is {actual}. Use {string.Join(", ", words[..^1])} or {words[^1]}.") with
        {
            Correction = Spelling.Nearest(actual.Trim('\''), words),
        };

    public static Diagnostic UnknownKey(Location at, string key, string? nearest, string[] known)
    {
        var advice = Suggest(nearest, $"The keys here are {string.Join(", ", known)}; your own must start with 'x-'.");
        return Warning("unknown-key", at, $"Unknown key '{key}' is ignored. {advice}") with { Correction = nearest };
    }

    public static Diagnostic EntryOutsideGroup(Location at, string package, string range) =>
        Error(
            "entry-outside-group",
            at,
            $"'{package}: {range}' is an entry straight under 'list'. Move it into a group, such as 'root:'."
        );

    public static Diagnostic InvalidGroupName(Location? at, string name) =>
        Error(
            "invalid-group-name",
            at,
            $"'{name}' is not a valid group name. Use words joined by single slashes, such as 'stable/canary'."
        );

    public static Diagnostic MissingParent(Location at, string name, string parent, string? nearest)
    {
        var advice = Suggest(nearest, $"Add '{parent}:' to 'list', or rename the group.");
        return Error("missing-parent", at, $"'{name}' inherits from '{parent}', which does not exist. {advice}");
    }

    public static Diagnostic UnknownGroup(Location? at, string name, List<string> groups)
    {
        var nearest = Spelling.Nearest(name, groups);
        var otherwise = groups.Count == 0 ? "Create it first." : $"The groups are {Phrases.List(groups)}.";
        return Error("unknown-group", at, $"There is no group '{name}'. {Suggest(nearest, otherwise)}") with
        {
            Correction = nearest,
        };
    }

    public static Diagnostic InvalidPackageName(Location? at, string name) =>
        Error(
            "invalid-package-name",
            at,
            $"'{name}' is not a valid package name. Write 'name' or \"@scope/name\", with the range after the colon."
        );

    public static Diagnostic EmptyRange(Location? at, string package) =>
        Error("invalid-range", at, $"'{package}' has no range. Give it one, such as ^1.0.0, or remove the entry.");

    public static Diagnostic RangeIsReference(Location? at, string package, string range) =>
        Error(
            "invalid-range",
            at,
            $"The range of '{package}' is '{range}', but an entry cannot refer to a catalog. "
                + "Write the range itself, or inherit it in a 'parent/child' group."
        );

    public static Diagnostic UnprintableRange(Location? at, string package, string range) =>
        Error(
            "invalid-range",
            at,
            $"The range of '{package}', '{range}', has a control character or a byte that is not UTF-8. "
                + "Retype it on one line."
        );

    public static Diagnostic UnresolvableRange(Location? at, string package, string range) =>
        Warning(
            "unresolvable-range",
            at,
            $"The range of '{package}', '{range}', is one that Yarn cannot resolve, so an install that needs it fails. "
                + "Write a semver range such as ^1.0.0, a tag, an alias such as npm:other@^1.0.0, a path or a URL."
        ) with
        {
            Package = package,
        };

    public static Diagnostic RangeIsNotText(Location at, string package, string group, bool isMap) =>
        Error(
            "invalid-range",
            at,
            isMap
                ? $"'{package}' holds a map, not a range. "
                    + $"Groups do not nest: for a child group, write '{group}/{package}:' straight under 'list'."
                : $"'{package}' holds a list, not a range. Write one range, such as ^1.0.0."
        );

    public static Diagnostic RcRangeIsNotText(Location at, string package) =>
        Error(
            "invalid-range",
            at,
            $"'{package}' holds a map or a list, where Yarn needs a range. "
                + "If this is the old plugin form, 'catalogs init' converts it; Yarn has no '<<' merges."
        );

    public static Diagnostic UnsetVariable(Location? at, string package, string variable, string rc) =>
        Error(
            "unset-variable",
            at,
            $"The range of '{package}' needs the environment variable {variable}, which is not set, "
                + $"so Yarn could not start with it in {rc}. "
                + $"Set it, here or in .env.yarn, or give it a fallback: ${{{variable}:-^1.0.0}}."
        );

    public static Diagnostic MalformedVariable(Location? at, string package, string range, string rc) =>
        Error(
            "invalid-range",
            at,
            $"The range of '{package}', '{range}', has a '${{' that Yarn cannot fill in, "
                + $"so Yarn could not start with it in {rc}. Write ${{NAME}} or ${{NAME:-fallback}}."
        );

    public static Diagnostic UnsupportedPattern(Location at, string pattern) =>
        Error(
            "unsupported-pattern",
            at,
            $"The pattern '{pattern}' is not supported. Use names or paths with *, **, ? and {{a,b}}; "
                + "to leave workspaces out, list them in 'ignoredWorkspaces'."
        );

    public static Diagnostic IncompleteRule(Location at, string key, string example) =>
        Error("incomplete-rule", at, $"This rule has no '{key}'. Add it, as in: {example}");

    public static Diagnostic TooMuchInherited(Location? at, string group) =>
        Error(
            "limit",
            at,
            $"With '{group}', the groups hold more than {Limits.Entries:N0} entries or 16 MiB "
                + "after aliases and inheritance. Remove groups or entries."
        );

    /// <summary>
    /// Applying undoes the edits of the rc, such as a bot's, so it comes first only if there are none.
    /// </summary>
    public static Diagnostic OutOfDate(string rc, string source, Edited edited)
    {
        var advice = edited switch
        {
            Edited.OnlySource => "Run 'yarn catalogs apply' to update it.",
            Edited.Unknown => "If a bot or a person has edited it, run 'yarn catalogs pull' to keep those edits. "
                + "Otherwise run 'yarn catalogs apply'.",
            _ => $"It has edits that {source} lacks. Run 'yarn catalogs pull' to keep them, "
                + "or 'yarn catalogs apply' to drop them.",
        };
        return Error(OutOfDateCode, null, $"{rc} is out of date. {advice}");
    }
}
