using Catalogs.Text;

namespace Catalogs.Operations;

/// <summary>What an operation decided, as plain data. Operations neither write nor print.</summary>
internal abstract record Result
{
    /// <summary>The edits to commit, in an order that leaves a usable project after each one.</summary>
    public IReadOnlyList<FileEdit> Edits { get; init; } = [];

    /// <summary>The same edits for Yarn's memory, when it has to resolve them before they are written.</summary>
    public Staging? Staging { get; init; }

    public IReadOnlyList<Diagnostic> Problems { get; init; } = [];
}
