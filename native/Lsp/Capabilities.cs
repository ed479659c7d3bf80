using System.Text.Json.Nodes;
using Catalogs.Lsp.Features;
using Catalogs.Lsp.Protocol;

namespace Catalogs.Lsp;

/// <summary>The answer to <c>initialize</c>.</summary>
internal static class Capabilities
{
    private const int IncrementalSync = 2;

    public static JsonObject Of(string version) =>
        new()
        {
            ["serverInfo"] = new JsonObject { ["name"] = "catalogs", ["version"] = version },
            ["capabilities"] = new JsonObject
            {
                ["positionEncoding"] = "utf-16",
                ["textDocumentSync"] = new JsonObject
                {
                    ["openClose"] = true,
                    ["change"] = IncrementalSync,
                    ["save"] = true,
                },
                ["inlayHintProvider"] = true,
                ["hoverProvider"] = true,
                ["definitionProvider"] = true,
                ["referencesProvider"] = true,
                ["completionProvider"] = new JsonObject { ["triggerCharacters"] = JsonArrays.Of("\"", ":", "/") },
                ["codeActionProvider"] = new JsonObject
                {
                    ["codeActionKinds"] = JsonArrays.Of(Offer.QuickFix, Offer.Extract, Offer.Inline, Offer.Move),
                    ["resolveProvider"] = true,
                },
                ["renameProvider"] = new JsonObject { ["prepareProvider"] = true },
                ["workspace"] = new JsonObject
                {
                    ["workspaceFolders"] = new JsonObject { ["supported"] = true, ["changeNotifications"] = true },
                },
            },
        };
}
