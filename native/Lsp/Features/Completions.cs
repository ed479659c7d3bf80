using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Protocol;
using Catalogs.Output;
using Catalogs.Project.CatalogsYml;

namespace Catalogs.Lsp.Features;

/// <summary>Something that may be written at the cursor.</summary>
/// <param name="Span">What it replaces.</param>
/// <param name="Filter">What the editor matches the text before the cursor against.</param>
internal sealed record Completion(string Label, bool IsKey, TextSpan Span, string Text, string Filter)
{
    /// <summary>Shown beside the label.</summary>
    public string? Detail { get; init; }
    public string? Documentation { get; init; }

    /// <summary>Where the member before it lacks its comma, if it does.</summary>
    public int? MissingComma { get; init; }
}

/// <summary>Hands the completions of a manifest or of catalogs.yml to the editor, in their order.</summary>
internal static class Completions
{
    private const int PropertyKind = 10;
    private const int ValueKind = 12;

    public static JsonNode At(RequestedFile requested, JsonInput request)
    {
        var cursor = requested.Cursor(request);
        var completions = requested.File.Name is CatalogsFile.UsualName or CatalogsFile.OtherName
            ? CatalogCompletions.At(requested, cursor)
            : ManifestCompletions.At(requested, cursor);
        var index = 0;
        return completions.Select(completion => Item(completion, index++, requested)).ToJson();
    }

    private static JsonObject Item(Completion completion, int index, RequestedFile requested)
    {
        var item = new JsonObject
        {
            ["label"] = completion.Label,
            ["kind"] = completion.IsKey ? PropertyKind : ValueKind,
            ["textEdit"] = new JsonObject
            {
                ["range"] = requested.RangeOf(completion.Span),
                ["newText"] = completion.Text,
            },
            ["filterText"] = completion.Filter,
            ["sortText"] = $"{index:D6}",
        };
        if (completion.MissingComma is { } offset)
        {
            JsonNode comma = new JsonObject
            {
                ["range"] = requested.RangeOf(new TextSpan(offset, offset)),
                ["newText"] = ",",
            };
            item["additionalTextEdits"] = new JsonArray(comma);
        }

        if (completion.Documentation is not null)
            item["documentation"] = completion.Documentation;
        if (completion.Detail is null)
            return item;
        var detail = StyledText.Printable(completion.Detail);
        item["detail"] = detail;
        item["labelDetails"] = new JsonObject { ["description"] = detail };
        return item;
    }
}
