using System.Runtime.CompilerServices;
using System.Text;

namespace Catalogs.Text;

/// <summary>
/// Builds the commands that messages ask the user to run. A name or a range in one may come from a source or a
/// registry, so it is quoted where a shell would read more into it than text.
/// </summary>
internal static class Shell
{
    /// <summary>A command, in the quotation marks that set it apart in a sentence.</summary>
    public static string Command(ShellWords words)
    {
        var line = words.ToString();
        return line.Contains('\'') ? $"\"{line}\"" : $"'{line}'";
    }

    /// <summary>A <see cref="Command"/> without those marks, for a line of its own.</summary>
    public static string Bare(string command) => command[1..^1];

    /// <summary>Some flags to add to a command.</summary>
    public static string Flags(ShellWords words) => words.ToString();
}

/// <summary>
/// The words of a command. Each hole is a word or a part of one, and a list is a word for each item. A hole with the
/// format <c>ours</c> has our own words, such as a flag, and is taken as it is.
/// </summary>
[InterpolatedStringHandler]
internal sealed class ShellWords(int literalLength, int formattedCount)
{
    private readonly List<StringBuilder> words = new(formattedCount + 1) { new(literalLength) };

    /// <summary>The words that start with a hole.</summary>
    private readonly List<StringBuilder> operands = [];

    public void AppendLiteral(string text)
    {
        var parts = text.Split(' ');
        words[^1].Append(parts[0]);
        words.AddRange(parts.Skip(1).Select(part => new StringBuilder(part)));
    }

    public void AppendFormatted(string text, string format)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(format, "ours");
        AppendLiteral(text);
    }

    public void AppendFormatted(object value)
    {
        var (word, text) = (words[^1], $"{value}");
        if (word.Length == 0)
            operands.Add(word);

        // Elsewhere, as in "a@~1.0.0", a tilde is not the home folder.
        var isHome = text.StartsWith('~') && (word.Length == 0 || word[^1] == '=');
        var isPlain = text != "" && !isHome && text.All(c => char.IsLetterOrDigit(c) || "@/._-+:^~".Contains(c));
        word.Append(isPlain ? text : Quoted(text));
    }

    public void AppendFormatted(IEnumerable<string> items)
    {
        foreach (var (index, item) in items.Index())
        {
            AppendLiteral(index == 0 ? "" : " ");
            AppendFormatted(item);
        }
    }

    /// <summary>A name that starts with a hyphen would be taken for a flag, unless it comes after <c>--</c>.</summary>
    public override string ToString()
    {
        if (!operands.Exists(word => word.ToString().TrimStart('\'').StartsWith('-')))
            return string.Join(' ', words);
        var others = words.Except(operands).Where(word => word.ToString() != "--");
        return $"{string.Join(' ', others)} -- {string.Join(' ', operands)}";
    }

    /// <summary>fish reads a backslash as an escape between single quotes too, so that goes outside them.</summary>
    private static string Quoted(string text) => $"'{text.Replace("'", "'\"'\"'").Replace(@"\", @"'\\'")}'";
}
