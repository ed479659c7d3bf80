using static Catalogs.Model.Micromatch.Steps;

namespace Catalogs.Model.Micromatch;

/// <summary>
/// Turns a pattern into steps. picomatch writes a regular expression token by token, and what a token means depends on
/// its neighbours, so this does not always follow the shell.
/// </summary>
/// <param name="isAfterMark">Whether a leading <c>!</c> has been taken off.</param>
internal sealed class PatternParser(string text, bool isAfterMark, bool isForMicromatch)
{
    private const int DeepestGroup = 8;
    private const int DeepestExclusion = 2;

    /// <summary>The sign of each open group: that of an extglob, <c>(</c> or <c>{</c>.</summary>
    private string open = "";
    private int index;
    private bool isRefused;

    /// <summary>Whether the innermost extglob itself has a slash, and a star.</summary>
    private bool hasSlash;
    private bool hasStar;

    /// <summary>
    /// picomatch 2 writes its expression anew after a range or a POSIX class, and then loses text that it had joined.
    /// </summary>
    private bool isRewritten;
    private bool joinsText;
    private int textEnd = -1;

    private ReadOnlySpan<char> Rest => text.AsSpan(index);
    private bool IsInBraces => open.Contains('{');

    /// <summary>picomatch has a shortcut for these, in which <c>|</c> is a character like any other.</summary>
    private bool IsPlain => !isAfterMark && text is not ['*', ..] && !text.Any("/()[]{}".Contains);

    /// <summary>Null if the pattern is refused.</summary>
    public Step? Read()
    {
        var step = ReadBranches([]);
        var isMisread = isForMicromatch && isRewritten && joinsText;
        return isRefused || isMisread || index < text.Length ? null : InTurn(step, AtEnd);
    }

    private static bool IsRunOfOne(string branch) => branch.Length > 0 && !branch.AsSpan().ContainsAnyExcept(branch[0]);

    /// <summary>picomatch takes a repetition that could be slow for plain text.</summary>
    private static bool AreAmbiguous(List<string> branches)
    {
        var runs = branches.FindAll(IsRunOfOne).ConvertAll(run => run[..1]);
        return branches.Count > 1
            && (
                branches.Exists(each => !each.AsSpan().ContainsAnyExcept("*?")) || runs.Distinct().Count() < runs.Count
            );
    }

    private Step Refuse()
    {
        (isRefused, index) = (true, text.Length);
        return Nothing;
    }

    private bool Take(string wanted)
    {
        var isNext = Rest.StartsWith(wanted);
        index += isNext ? wanted.Length : 0;
        return isNext;
    }

    private char Before(int offset) => offset > 0 ? text[offset - 1] : '\0';

    /// <summary>Up to the end of the open group.</summary>
    private Step ReadBranches(List<string> texts)
    {
        var inBraces = open.EndsWith('{');
        List<Step> branches = [];
        while (true)
        {
            var start = index;
            List<Step> steps = [];
            while (
                Rest is [var next, ..]
                && !(next is ')' or '}' || (next == '|' && !IsPlain) || (next == ',' && inBraces))
            )
                steps.Add(ReadStep());
            branches.Add(InTurn([.. steps]));
            texts.Add(text[start..index]);
            if (Rest is not ['|' or ',', ..])
                return AnyOf([.. branches]);
            if (text[index++] == '|')
                NoteText(index - 1);
        }
    }

    private Step ReadStep()
    {
        var start = index;
        var character = text[index++];
        if (character is '@' or '!' or '?' or '+' or '*' && Take("("))
            return ReadGroup(character, start);
        return character switch
        {
            '(' => ReadGroup('(', start),
            '{' => Quantified(ReadBraces()),
            '[' => Quantified(ReadClass()),
            '*' => ReadStars(start),
            '/' => ReadSlash(start),
            '?' => Before(start) is '\0' or '/' ? InTurn(BeforeNoDot, NoSlash) : NoSlash,
            '\\' => ReadEscape(start),
            '"' or ']' or '+' or '\0' => Refuse(),
            '.' when IsInBraces && Rest is ['.', ..] => Refuse(),
            '.' when IsLoneDot(start) => Literal('.'),
            ',' => Literal(','),
            _ => Text(character, start),
        };
    }

    /// <summary>Whether a dot is a token of its own, and no part of the text around it.</summary>
    private bool IsLoneDot(int offset) => open != "" || Before(offset) is '\0' or '/';

    private Step Text(char character, int start)
    {
        NoteText(start);
        return Literal(character);
    }

    private void NoteText(int start)
    {
        const string Breaks = "@!|.\\$^";
        var isNewToken = Breaks.Contains(text[start]) || Breaks.Contains(Before(start)) || Before(start - 1) == '\\';
        joinsText |= textEnd == start && isNewToken;
        textEnd = index;
    }

    private Step ReadEscape(int start)
    {
        if (Rest is ['.' or '/', ..])
            return Nothing;
        if (Rest is [] or ['\\', ..])
            return Refuse();
        var character = text[index++];
        NoteText(start);
        return character switch
        {
            'd' => Character((name, offset) => char.IsAsciiDigit(name[offset])),
            'w' => Character((name, offset) => char.IsAsciiLetterOrDigit(name[offset]) || name[offset] == '_'),
            _ => char.IsAsciiLetterOrDigit(character) ? Refuse() : Literal(character),
        };
    }

    /// <summary>As in a regular expression, a <c>+</c> after a group or a class repeats it.</summary>
    private Step Quantified(Step step) => Rest is not ['+', '(', ..] && Take("+") ? InTurn(step, Repeated(step)) : step;

    private Step ReadClass()
    {
        var step = CharacterClass.Read(text, ref index, out var hasNamedClass);
        isRewritten |= hasNamedClass;
        return step ?? Refuse();
    }

    private Step ReadBraces()
    {
        var length = Rest.IndexOf('}');
        var ends = length < 0 ? [] : Rest[..length].ToString().Split("..");
        if (ends.Length > 1 && Array.TrueForAll(ends, end => end != "" && end.All(char.IsAsciiLetterOrDigit)))
        {
            // A range becomes a class, so that {1..12} is [1-12].
            (index, isRewritten) = (index + length + 1, true);
            var offset = 0;
            var members = string.Join('-', ends.Order(StringComparer.Ordinal));
            return CharacterClass.Read($"{members}]", ref offset, out _) ?? Refuse();
        }

        var start = index;
        List<string> branches = [];
        var step = ReadInside('{', "}", branches);
        if (branches.Count == 1)
            return InTurn(Literal('{'), step, Literal('}'));
        return text.AsSpan(start..index).Contains(',') ? step : Refuse();
    }

    private Step ReadInside(char sign, string closing, List<string> branches)
    {
        if (open.Length == DeepestGroup)
            return Refuse();
        open += sign;
        var step = ReadBranches(branches);
        open = open[..^1];
        return Take(closing) ? step : Refuse();
    }

    private Step ReadGroup(char sign, int start)
    {
        var repeats = sign is '+' or '*';
        var isTooDeep = repeats ? open.AsSpan().ContainsAny('+', '*') : open.AsSpan().Count('!') == DeepestExclusion;
        if (isTooDeep || Rest is ['?', ..])
            return Refuse();

        var isExtglob = sign is not ('@' or '(');
        var (outerSlash, outerStar) = (hasSlash, hasStar || sign == '*');
        if (isExtglob)
            (hasSlash, hasStar) = (false, false);
        List<string> branches = [];
        var inner = ReadInside(sign, ")", branches);
        var step = sign switch
        {
            '!' => Excluding(inner, crossesSlashes: hasSlash && branches is not ["/"]),
            '?' => AnyOf(inner, Nothing),
            '*' or '+' when AreAmbiguous(branches) => Refuse(),
            '*' => Repeated(inner),
            '+' => InTurn(inner, Repeated(inner)),
            _ => inner,
        };
        if (isExtglob)
            (hasSlash, hasStar) = (outerSlash, outerStar);

        // After a group, these are the signs of a regular expression.
        var isRepetition = repeats || sign == '?';
        if (Rest is not [_, '(', ..] && Rest is ['?' or '+', ..])
            step =
                isRepetition || sign == '!' ? Refuse()
                : Take("?") ? AnyOf(step, Nothing)
                : Quantified(step);
        return isExtglob && start == 0 ? InTurn(BeforeEnd, step) : step;
    }

    /// <summary>In the middle of a pattern, <c>!(a)</c> also rules out whatever only starts with <c>a</c>.</summary>
    private Step Excluding(Step inner, bool crossesSlashes)
    {
        var anything = crossesSlashes ? Globstar : Star;
        if (hasStar && Rest is ['.', _, ..] && !Rest[1..].ContainsAny("\\/."))
        {
            var ending = new PatternParser(text[index..], isAfterMark: true, isForMicromatch);
            return InTurn(Unless(InTurn(inner, ending.ReadBranches([]))), anything);
        }
        var isLast = crossesSlashes || !Rest.ContainsAnyExcept(')');
        return InTurn(Unless(isLast ? InTurn(inner, AtEnd) : inner), anything);
    }

    private Step ReadSlash(int start)
    {
        hasSlash = true;
        if (start == 0 || !Rest.StartsWith("**"))
            return Slash;

        var below = InTurn(Slash, BeforeNoDot, Globstar);
        var after = Rest[2..];
        if (after is ['/', ..])
        {
            if (after.StartsWith("/**"))
                return Refuse();
            (index, hasStar) = (index + 3, true);
            return AnyOf(InTurn(below, Slash), Slash, Rest is [] ? Slash : AtEnd);
        }
        var closesGroups = !isForMicromatch && !open.Contains('!') && !after.ContainsAnyExcept(')');
        if ((after is not [] && !closesGroups) || Before(start) == '*')
            return Slash;
        (index, hasStar) = (index + 2, true);
        return AnyOf(below, AtEnd);
    }

    private Step ReadStars(int start)
    {
        hasStar = true;
        var before = Before(start);
        var startsPart = before is '\0' or '/';
        var guard = startsPart ? BeforeNoDot : Nothing;
        var isAfterDot = before == '.' && IsLoneDot(start - 1) && !IsPlain;
        if (Rest is not ['*', ..])
            return InTurn(guard, startsPart || isAfterDot ? BeforeEnd : Nothing, Star);
        if (Rest is ['*', '(', ..])
            return InTurn(guard, Star);

        index++;
        if (Rest is ['*', ..])
            return Refuse();
        if (start == 0 && Take("/"))
            return AnyOf(Nothing, InTurn(Globstar, Slash));
        var mayCross = startsPart || before is '(' or ')' || (IsInBraces && before is ',' or '{' or '}');
        var staysSo =
            Rest is [] or ['/' or ')' or '{', ..] or ['@', '(', ..] || (IsInBraces && Rest is [',' or '}', ..]);
        return InTurn(guard, (mayCross && staysSo) || (start == 0 && IsExtension()) ? Globstar : Star);

        // Another of picomatch's shortcuts, for **.js.
        bool IsExtension() =>
            !isAfterMark
            && text[index..].Split('.') is ["", _, ..] parts
            && parts
                .Skip(1)
                .All(part => part != "" && part.All(each => char.IsAsciiLetterOrDigit(each) || each == '_'));
    }
}
