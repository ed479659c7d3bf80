namespace Catalogs.Yaml;

/// <summary>
/// YamlDotNet refuses some YAML that Yarn reads. When a text fails to parse, these steps hide such parts from it, one
/// after the other. Neither hides a fault in the structure, which Yarn refuses too.
/// </summary>
internal sealed class Leniency(string text, MaskedText masked)
{
    /// <summary>The keys of an rc whose values mean something to the engine.</summary>
    private static readonly string[] SettingsInUse =
    [
        "",
        "catalog",
        "catalogs",
        "packageExtensions",
        "injectEnvironmentFiles",
        "onConflict",
        "value",
    ];

    private readonly YamlTokens tokens = new(text);

    /// <summary>False if there are none.</summary>
    public bool HideTabs()
    {
        foreach (var tab in tokens.SeparatingTabs)
            masked.Fill(tab, tab + 1, ' ');
        return tokens.SeparatingTabs.Count > 0;
    }

    /// <summary>Makes one word of each delimited value of an rc's other settings. False if none.</summary>
    public bool HideOtherSettings()
    {
        var others = tokens.Values.FindAll(IsOfNoUse);
        foreach (var value in others)
            masked.Fill(value.Start, value.End, 'x');
        return others.Count > 0;
    }

    private bool IsOfNoUse(DelimitedValue value)
    {
        if (SettingsInUse.Contains(value.Setting))
            return false;
        var written = text.AsSpan(value.Start..value.End);
        var hasConflict = written.Contains("\n<<<<<<<", StringComparison.Ordinal);
        var isAliased = value.Anchor is not null && text.Contains('*' + value.Anchor);
        return !hasConflict && !isAliased;
    }
}
