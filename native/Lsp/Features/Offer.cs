using Catalogs.Lsp.Documents;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>
/// A code action. Editors list these at every move of the cursor, so its edits are worked out only by calling
/// <see cref="Plan"/>.
/// </summary>
internal sealed record Offer(string Title, string Kind, Func<Outcome<List<FileEdit>>> Plan)
{
    public const string QuickFix = "quickfix";
    public const string Extract = "refactor.extract";
    public const string Inline = "refactor.inline";
    public const string Move = "refactor.move";
    public const string Rewrite = "refactor.rewrite";

    /// <summary>The problem that it fixes.</summary>
    public Diagnostic? Settles { get; init; }

    /// <summary>Whether it is the one right answer, which an editor may apply without asking which.</summary>
    public bool IsPreferred { get; init; }

    /// <summary>Whether it makes the rc up to date. Until the rc is, other edits of the catalogs are refused.</summary>
    public bool MakesRcUpToDate { get; init; }

    /// <summary>Whether it edits this file alone, so that planning it at once costs nothing.</summary>
    public bool IsCheap { get; init; }

    /// <summary>A fix that writes one word.</summary>
    public static Offer Replacing(string title, SourceFile file, TextSpan span, string text)
    {
        return new Offer(title, QuickFix, Plan) { IsCheap = true };

        Outcome<List<FileEdit>> Plan() =>
            new List<FileEdit> { new(file, file.WithText(file.Text[..span.Start] + text + file.Text[span.End..])) };
    }
}
