using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>A code action. Editors ask for these at every move of the cursor, so its edits are planned apart.</summary>
internal sealed record Offer(string Title, string Kind, Func<Outcome<List<FileEdit>>> Plan)
{
    public const string QuickFix = "quickfix";
    public const string Extract = "refactor.extract";
    public const string Inline = "refactor.inline";
    public const string Move = "refactor.move";

    /// <summary>The problem that it settles.</summary>
    public Diagnostic? Settles { get; init; }

    /// <summary>Whether it is the one right answer, which an editor may apply without asking which.</summary>
    public bool IsPreferred { get; init; }

    /// <summary>Whether it is the one that brings the rc up to date.</summary>
    public bool IsApply { get; init; }

    /// <summary>Whether it edits this manifest alone, so that planning it at once costs nothing.</summary>
    public bool IsCheap { get; init; }
}
