namespace Catalogs.Tests.Lsp;

/// <summary>What editors say of themselves in <c>initialize</c>, as far as the server asks.</summary>
internal static class Abilities
{
    public const string None = "{}";

    /// <summary>Takes code actions with edits, but resolves none.</summary>
    public const string Literal = $$"""{ "textDocument": { "codeAction": { {{LiteralActions}} } } }""";

    /// <summary>The same, and makes an edit when the server asks it to.</summary>
    public const string LiteralAndEditing = $$"""
        { "workspace": {{Workspace}}, "textDocument": { "codeAction": { {{LiteralActions}} } } }
        """;

    public const string VsCode = $$"""
        {
          "workspace": {{Workspace}},
          "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "codeAction": { {{LiteralActions}}, "disabledSupport": true, "resolveSupport": { "properties": ["edit"] } },
            "rename": { "prepareSupport": true }
          }
        }
        """;

    private const string LiteralActions = """ "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } """;

    private const string Workspace = """
        {
          "applyEdit": true,
          "didChangeWatchedFiles": { "dynamicRegistration": true, "relativePatternSupport": true },
          "inlayHint": { "refreshSupport": true },
          "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create"] }
        }
        """;
}
