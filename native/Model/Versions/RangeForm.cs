namespace Catalogs.Model.Versions;

/// <summary>
/// How a range names one version: <c>=1.0.0</c>, <c>~1</c>, <c>1.x</c>. That is its author's policy, which an update
/// keeps.
/// </summary>
/// <param name="Lead">The operator as written, with any space or <c>v</c> after it.</param>
/// <param name="Parts">One to three numbers or wildcards.</param>
internal sealed record RangeForm(string Lead, string[] Parts)
{
    /// <summary>semver passes over any <c>=</c> between an operator and its version, as in <c>~=1.2.3</c>.</summary>
    private string Operator { get; } =
        Lead.Replace(" ", "").Replace("v", "") switch
        {
            ['>', '=', ..] => ">=",
            ['=', ..] => "=",
            var other => other.TrimEnd('='),
        };

    /// <summary>How many of the three numbers it names.</summary>
    public int Numbers { get; } = Parts.TakeWhile(part => !IsWildcard(part)).Count();

    /// <summary>Whether it admits one version only.</summary>
    public bool IsExact => Operator is "" or "=" && Numbers == 3;

    /// <summary>Whether it admits every version, as <c>*</c> does.</summary>
    public bool IsAny => Numbers == 0;

    /// <summary>Whether it names a major and admits all of it: <c>^7</c>, <c>^0.x</c>, <c>7.x</c>.</summary>
    public bool IsMajorOnly => Numbers == 1 && Operator != ">=";

    /// <summary>
    /// <c>^</c>, <c>~</c> or nothing, if that is all that stands before numbers. Yarn's <c>up</c> can write those.
    /// </summary>
    public string? Modifier => Lead is "" or "^" or "~" && Numbers == Parts.Length ? Lead : null;

    /// <summary>
    /// The flag of Yarn's that writes this form: <c>^</c>, <c>~</c>, or empty for exact. Null if none.
    /// </summary>
    public string? Flag =>
        Operator switch
        {
            "^" or "~" => Operator,
            _ => IsExact ? "" : null,
        };

    /// <summary>Null for a tag, an upper bound and a range of several parts.</summary>
    public static RangeForm? Parse(string selector)
    {
        var version = selector.TrimStart('^', '~', '>', '=', 'v', ' ');
        var form = new RangeForm(selector[..^version.Length], version.Split('-', '+')[0].Split('.'));
        var isOneVersion =
            !version.AsSpan().ContainsAny(" |") && form.Parts.Length <= 3 && Array.TrueForAll(form.Parts, IsPart);
        return isOneVersion && form.Operator is "" or "=" or "^" or "~" or "~>" or ">=" ? form : null;
    }

    /// <summary>The range of this form for another version. Null if the form cannot admit it.</summary>
    public string? For(string version)
    {
        // These say the same with all three numbers, and then also rule out the versions below.
        var takesWholeVersion =
            Numbers == 3 || (Operator == "^" && !IsAny) || (Operator is "~" or "~>" && Numbers == 2);
        if (takesWholeVersion)
            return Lead + version;

        var isPrerelease = version.Contains('-');
        if (isPrerelease)
            return null;
        return Lead + string.Join('.', [.. version.Split('.').Take(Numbers), .. Parts.Skip(Numbers)]);
    }

    private static bool IsWildcard(string part) => part is "x" or "X" or "*";

    private static bool IsPart(string part) => IsWildcard(part) || (part.Length > 0 && part.All(char.IsAsciiDigit));
}
