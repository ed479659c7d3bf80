using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Files that are not YAML or JSON, or go past a limit.</summary>
internal static class SyntaxProblems
{
    public static Diagnostic InvalidYaml(Location at, string reason) =>
        Error(
            "syntax",
            at,
            $"This is not valid YAML. {reason.TrimEnd('.')}. "
                + "Check the indentation, colons and quotes here and on the line above."
        );

    public static Diagnostic InvalidJson(Location at, string reason) =>
        Error(
            "syntax",
            at,
            "This is not valid JSON, so Yarn cannot read it either. "
                + $"{reason} Check the commas and quotes, and remove any comment."
        );

    public static Diagnostic NotText(Location at) =>
        Error(
            "encoding",
            at,
            "The file has a NUL character: it is cut off, binary, or UTF-16 without a byte order mark. "
                + "Save it as UTF-8."
        );

    public static Diagnostic ConflictMarker(Location at) =>
        Error(
            "syntax",
            at,
            "This is a merge conflict marker. Keep one side of the conflict and delete the marker lines."
                + (
                    at.File.Name.EndsWith(".json", StringComparison.Ordinal)
                        ? ""
                        : $" For the catalogs, run '{Problem.MergeCommand}'."
                )
        );

    public static Diagnostic Tab(Location at) =>
        Error("syntax", at, "This line is indented with a tab, which YAML forbids. Indent it with spaces.");

    public static Diagnostic NoBreakSpace(Location at) =>
        Error(
            "syntax",
            at,
            "This is a no-break space, as text copied from a web page often has. Retype it as an ordinary space."
        );

    public static Diagnostic CodeFence(Location at) =>
        Error("syntax", at, "This is a Markdown code fence, not YAML. Delete the line.");

    public static Diagnostic NeedsQuotes(Location at, string text)
    {
        var message =
            $"YAML gives '{text[0]}' a special meaning at the start of unquoted text. Put it in quotes: \"{text}\".";
        var looksLikeAlias = text is ['*', _, ..] && char.IsLetter(text[1]);
        if (looksLikeAlias)
            message += $" If it is meant as an alias, define &{text[1..]} above it.";
        return Error("syntax", at, message);
    }

    public static Diagnostic SecondDocument(Location at) =>
        Error(
            "syntax",
            at,
            "A second YAML document starts here, but the file can hold only one. Remove the '---' or '...' line."
        );

    public static Diagnostic KeyIsNotText(Location at) =>
        Error("syntax", at, "This key is a list or a map. Put it in quotes, or remove its brackets.");

    public static Diagnostic DuplicateKey(Location at, string key, Location first) =>
        Error("duplicate-key", at, $"'{key}' is set twice, on lines {first.Line} and {at.Line}. Keep one.");

    public static Diagnostic MergeOfNonMap(Location at) =>
        Error("syntax", at, "'<<' can only merge maps. Give it the alias of a map, or a list of them.");

    public static Diagnostic AliasOfItself(Location at, string anchor) =>
        Error(
            "limit",
            at,
            $"*{anchor} is used inside the node that &{anchor} names, so it would never end. Remove the alias."
        );

    public static Diagnostic TooDeep(Location at) =>
        Error("limit", at, $"This is nested more than {Limits.Nesting} levels deep. Flatten it.");

    public static Diagnostic TooManyEntries(Location at) =>
        Error(
            "limit",
            at,
            $"The file has more than {Limits.Entries:N0} entries or 16 MiB once its aliases are expanded. "
                + "Remove entries or aliases."
        );
}
