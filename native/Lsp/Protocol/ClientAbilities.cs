namespace Catalogs.Lsp.Protocol;

/// <summary>What the editor said that it can do, as far as that changes an answer.</summary>
internal sealed class ClientAbilities(JsonInput capabilities)
{
    public bool WatchesFiles { get; } =
        capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"].IsTrue;

    public bool WatchesOtherFolders { get; } =
        capabilities["workspace"]["didChangeWatchedFiles"]["relativePatternSupport"].IsTrue;

    public bool RefreshesHints { get; } = capabilities["workspace"]["inlayHint"]["refreshSupport"].IsTrue;

    public bool ChecksVersions { get; } = capabilities["workspace"]["workspaceEdit"]["documentChanges"].IsTrue;

    public bool CreatesFiles { get; } =
        capabilities["workspace"]["workspaceEdit"]["resourceOperations"].Lists("create");

    public bool ShowsMarkdown { get; } = capabilities["textDocument"]["hover"]["contentFormat"].Lists("markdown");

    public bool ResolvesEdits { get; } =
        capabilities["textDocument"]["codeAction"]["resolveSupport"]["properties"].Lists("edit");

    /// <summary>Whether a code action may be more than a command. Only such an action can be resolved.</summary>
    public bool TakesActions
    {
        get => field || ResolvesEdits;
    } = capabilities["textDocument"]["codeAction"]["codeActionLiteralSupport"].IsPresent;

    public bool ShowsDisabledActions { get; } = capabilities["textDocument"]["codeAction"]["disabledSupport"].IsTrue;

    public bool AppliesEdits { get; } = capabilities["workspace"]["applyEdit"].IsTrue;

    public bool PreparesRename { get; } = capabilities["textDocument"]["rename"]["prepareSupport"].IsTrue;
}
