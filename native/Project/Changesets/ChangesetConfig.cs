using Catalogs.Files;
using Catalogs.Json;
using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Project.Changesets;

/// <summary>A text in changesets' config, and its place.</summary>
internal sealed record ConfigText(string Text, Location At);

/// <summary>The settings in <c>.changeset/config.json</c> that bear on what is released.</summary>
internal sealed class ChangesetConfig
{
    public const string Name = $"{ChangesetFolder.Name}/config.json";

    /// <summary>The patterns of <c>ignore</c>.</summary>
    public List<ConfigText> Ignored { get; private set; } = [];

    public ConfigText? BaseBranch { get; private set; }

    /// <summary><c>privatePackages.version</c>. Null if it is not set: the default differs between versions.</summary>
    public bool? VersionsPrivate { get; private set; }

    /// <summary>The address of its <c>$schema</c>, which has the version that wrote it.</summary>
    public string Schema { get; private set; } = "";

    public static ChangesetConfig Read(ProjectFolder folder, List<Diagnostic> problems)
    {
        var file = folder.Read(Name);
        var config = new ChangesetConfig();
        JsonFile.Read(
            file,
            (ref JsonFile json) =>
            {
                for (; json.NextKey(); json.Skip())
                {
                    var key = Placed(ref json, file);
                    json.NextValue();
                    if (config.Take(key.Text, ref json, file) is { } wanted)
                        problems.Add(ReleaseProblems.WrongSetting(key.At, key.Text, wanted));
                }
            },
            problems
        );
        return config;
    }

    private static ConfigText Placed(ref JsonFile json, SourceFile file) =>
        new(json.Text(), file.At(file.OffsetOfByte(json.Span.Start)));

    /// <summary>What the value should have been, if it is of another type.</summary>
    private string? Take(string key, ref JsonFile json, SourceFile file)
    {
        switch (key)
        {
            case "$schema" when json.IsString:
                Schema = json.Text();
                return null;
            case "baseBranch":
                BaseBranch = json.IsString ? Placed(ref json, file) : null;
                return BaseBranch is null ? "the name of a branch" : null;
            case "ignore" when !json.IsNull:
                return TakeIgnored(ref json, file) ? null : "a list of names and patterns";
            case "privatePackages":
                return TakePrivate(ref json) ? null : """{ "version": true } or { "version": false }""";
            default:
                return null;
        }
    }

    private bool TakeIgnored(ref JsonFile json, SourceFile file)
    {
        Ignored = [];
        if (!json.IsArray)
            return false;
        var areTexts = true;
        for (; json.NextValue(); json.Skip())
        {
            areTexts &= json.IsString;
            if (json.IsString)
                Ignored.Add(Placed(ref json, file));
        }
        return areTexts;
    }

    private bool TakePrivate(ref JsonFile json)
    {
        VersionsPrivate = json.IsBoolean ? json.IsTrue : null;
        if (!json.IsObject)
            return json.IsBoolean || json.IsNull;
        var isValid = true;
        for (; json.NextKey(); json.Skip())
        {
            var key = json.Text();
            json.NextValue();
            if (key == "version")
                (VersionsPrivate, isValid) = (json.IsTrue, json.IsBoolean);
        }
        return isValid;
    }
}
