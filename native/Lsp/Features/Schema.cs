using System.Text.Json;
using Catalogs.Lsp.Protocol;

namespace Catalogs.Lsp.Features;

/// <summary>A key or a word that may be written somewhere.</summary>
internal sealed record Word(string Text, string? Description);

/// <summary>What catalogs.schema.json allows at one place in catalogs.yml. Completion has no list of its own.</summary>
/// <param name="alternatives">The schemas that apply there. Those of a list's items count as the list's.</param>
internal sealed class Schema(List<JsonInput> alternatives)
{
    private static readonly JsonInput Root = Load();

    public IEnumerable<Word> Keys =>
        alternatives.SelectMany(schema =>
            schema["properties"]
                .Keys.Where(key => !key.StartsWith('$'))
                .Select(key => new Word(key, Of([schema["properties"][key]]).Description))
        );

    public IEnumerable<Word> Words =>
        alternatives
            .SelectMany(schema => schema["enum"].Items.Concat(schema["examples"].Items))
            .Select(word =>
                word.Kind switch
                {
                    JsonValueKind.True => "true",
                    JsonValueKind.False => "false",
                    _ => word.OptionalText,
                }
            )
            .OfType<string>()
            .Select(text => new Word(text, Description));

    private string? Description =>
        alternatives.Select(schema => schema["description"].OptionalText).OfType<string>().FirstOrDefault();

    public static Schema At(string[] path) => path.Aggregate(Of([Root]), (schema, key) => schema.Under(key));

    private static JsonInput Load()
    {
        using var stream = typeof(Schema).Assembly.GetManifestResourceStream("catalogs.schema.json")!;
        return new JsonInput(JsonDocument.Parse(stream).RootElement, "schema");
    }

    private static Schema Of(IEnumerable<JsonInput> schemas) => new([.. schemas.SelectMany(Expand)]);

    private static IEnumerable<JsonInput> Expand(JsonInput schema)
    {
        if (schema.Kind != JsonValueKind.Object)
            return [];
        var definition = Root["definitions"][schema["$ref"].OptionalText?.Split('/')[^1] ?? ""];
        List<JsonInput> parts =
        [
            definition,
            schema["items"],
            .. schema["allOf"].Items,
            .. schema["anyOf"].Items,
            .. schema["oneOf"].Items,
        ];
        return parts.SelectMany(Expand).Prepend(schema);
    }

    private Schema Under(string key) =>
        Of(
            alternatives.Select(schema =>
                schema["properties"].Keys.Contains(key) ? schema["properties"][key] : schema["additionalProperties"]
            )
        );
}
