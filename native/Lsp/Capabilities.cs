using System.Text.Json.Nodes;
using Catalogs.Lsp.Features;
using Catalogs.Lsp.Protocol;

namespace Catalogs.Lsp;

/// <summary>The answer to <c>initialize</c>.</summary>
internal static class Capabilities
{
    private const int IncrementalSync = 2;

    public static JsonObject Of(string version, ClientAbilities client)
    {
        var actions = new JsonObject
        {
            ["codeActionKinds"] = JsonArrays.Of(Offer.QuickFix, Offer.Extract, Offer.Inline, Offer.Move, Offer.Rewrite),
            ["resolveProvider"] = true,
        };
        var capabilities = new JsonObject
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
            ["codeActionProvider"] = client.TakesActions ? actions : true,
            ["renameProvider"] = client.PreparesRename ? new JsonObject { ["prepareProvider"] = true } : true,
            ["workspace"] = new JsonObject
            {
                ["workspaceFolders"] = new JsonObject { ["supported"] = true, ["changeNotifications"] = true },
            },
        };
        // Only an editor that cannot resolve actions needs the command. VS Code can, and it would refuse the same
        // command from a second project's server.
        if (!client.ResolvesEdits)
            capabilities["executeCommandProvider"] = new JsonObject
            {
                ["commands"] = JsonArrays.Of(CodeActions.Command),
            };
        return new JsonObject
        {
            ["serverInfo"] = new JsonObject { ["name"] = "catalogs", ["version"] = version },
            ["capabilities"] = capabilities,
        };
    }
}
