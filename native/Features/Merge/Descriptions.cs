using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Merge;

/// <summary>What each side of a dispute has, in words that follow "ours is".</summary>
internal static class Descriptions
{
    public static (string Ours, string Theirs) Of(Disagreement dispute) =>
        (Of(dispute.Ours, dispute.Common), Of(dispute.Theirs, dispute.Common));

    public static string Of(string? range) => range is null ? "removed" : $"'{range}'";

    /// <summary>A group can have hundreds of entries, so only the new and the changed ones are named.</summary>
    private static string Of(YamlValue? value, YamlValue? common)
    {
        if (value is not MapValue map || common is not MapValue before)
            return Of(value is null ? null : TextOf(value));
        var news = map.Entries.Keys.Where(key => !before.Has(key, map.Entries[key]));
        return $"kept with {Phrases.List(news.Select(key => $"'{key}: {TextOf(map.Entries[key])}'"))}";
    }

    private static string TextOf(YamlValue value) =>
        (value as TextValue)?.Text ?? YamlStyle.Default.Inline(value, inFlow: true);
}
