using System.Text.RegularExpressions;

namespace Catalogs.Model.Versions;

/// <summary>
/// The semver package takes many spellings that its grammar does not name, such as <c>~=1.2.3</c> and <c>^1.x.3</c>.
/// This follows its steps to the plain spelling of each, which the Semver library reads.
/// </summary>
internal static partial class RangeSpelling
{
    private const string Number = "(?:0|[1-9][0-9]{0,15})";
    private const string Part = $"(?:{Number}|[xX*])";
    private const string Identifier = "(?:[0-9]*[a-zA-Z-][a-zA-Z0-9-]*|0|[1-9][0-9]*)";
    private const string Prerelease = $@"-{Identifier}(?:\.{Identifier})*";
    private const string Partial =
        $@"(?<lead>[v= ]*)(?<part>{Part})(?:\.(?<part>{Part})(?:\.(?<part>{Part})(?<pre>{Prerelease})?)?)?";

    /// <summary>Null for what semver rejects.</summary>
    /// <param name="alternative">A range with no <c>||</c>.</param>
    public static string? Plain(string alternative)
    {
        var text = string.Join(' ', alternative.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        text = Build().Replace(text, "");
        if (text.Split(" - ") is [var from, var to])
            text = $"{Bound(">=", from) ?? "-"} {Bound("<=", to) ?? "-"}";
        text = SpaceInComparator().Replace(text, "${before}${after}");
        text = text.Replace("~> ", "~").Replace("~ ", "~").Replace("^ ", "^");

        var comparators = Array.ConvertAll(text.Split(' ', StringSplitOptions.RemoveEmptyEntries), Comparator);
        if (comparators.Contains(null))
            return null;
        return string.Join(' ', comparators.Where(each => each != "*").DefaultIfEmpty("*"));
    }

    /// <summary>One end of <c>1.2 - 3</c>. What leads a whole version is kept, and may yet make it invalid.</summary>
    private static string? Bound(string sign, string text)
    {
        var match = Word().Match(text.TrimEnd());
        if (!match.Success || match.Groups["operator"].Value is not ("" or "="))
            return null;
        var keepsLead = NumbersIn(match).Count == 3 && (sign == ">=" || !match.Groups["pre"].Success);
        return sign + (keepsLead ? text : VersionIn(match));
    }

    private static string? Comparator(string word)
    {
        var match = Word().Match(word);
        var sign = match.Groups["operator"].Value;
        if (sign is ['^' or '~', ..])
            return NumbersIn(match).Count == 0 ? "*" : sign[0] + VersionIn(match);

        var numbers = NumbersIn(match).Count;
        var endsInWildcards = match
            .Groups["part"]
            .Captures.Skip(numbers)
            .All(part => !char.IsAsciiDigit(part.Value[0]));
        if (match.Success && numbers < 3 && endsInWildcards)
            return numbers > 0 ? sign + VersionIn(match)
                : sign is "<" or ">" ? "<0.0.0-0"
                : "*";

        // What is left has to be a whole version, once semver has dropped the first star in it.
        var rest = Star().Replace(word, "", 1);
        match = rest == word ? match : Word().Match(rest);
        sign = match.Groups["operator"].Value;
        var isWhole =
            NumbersIn(match).Count == 3 && match.Groups["lead"].Value is "" or "v" && sign is not ['^' or '~', ..];
        return isWhole ? sign + VersionIn(match) : null;
    }

    /// <summary>Up to the first wildcard.</summary>
    private static List<string> NumbersIn(Match match) =>
        [.. match.Groups["part"].Captures.Select(part => part.Value).TakeWhile(part => char.IsAsciiDigit(part[0]))];

    private static string VersionIn(Match match) =>
        NumbersIn(match) switch
        {
            [] => "*",
            { Count: 3 } whole => string.Join('.', whole) + match.Groups["pre"].Value,
            var some => string.Join('.', some),
        };

    [GeneratedRegex($@"^(?<operator>\^|~>?|[<>]?=?){Partial}$")]
    private static partial Regex Word();

    [GeneratedRegex($"(?<before> *[<>]?=?) *(?<after>{Partial})")]
    private static partial Regex SpaceInComparator();

    [GeneratedRegex(@"\+[a-zA-Z0-9-]+(?:\.[a-zA-Z0-9-]+)*")]
    private static partial Regex Build();

    [GeneratedRegex(@"[<>]?=?\*")]
    private static partial Regex Star();
}
