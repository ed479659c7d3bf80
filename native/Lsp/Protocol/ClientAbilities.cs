namespace Catalogs.Lsp.Protocol;

/// <summary>What the editor said that it can do, as far as that changes an answer.</summary>
internal sealed class ClientAbilities(JsonInput capabilities)
{
    public bool WatchesFiles { get; } =
        capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"].IsTrue;

    public bool RefreshesHints { get; } = capabilities["workspace"]["inlayHint"]["refreshSupport"].IsTrue;

    public bool ChecksVersions { get; } = capabilities["workspace"]["workspaceEdit"]["documentChanges"].IsTrue;

    public bool CreatesFiles { get; } =
        capabilities["workspace"]["workspaceEdit"]["resourceOperations"].Lists("create");

    public bool ShowsMarkdown { get; } = capabilities["textDocument"]["hover"]["contentFormat"].Lists("markdown");

    public bool ResolvesEdits { get; } =
        capabilities["textDocument"]["codeAction"]["resolveSupport"]["properties"].Lists("edit");
}
