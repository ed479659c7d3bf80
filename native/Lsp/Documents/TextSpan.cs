namespace Catalogs.Lsp.Documents;

/// <summary>A run of UTF-16 units in a file's text.</summary>
internal readonly record struct TextSpan(int Start, int End)
{
    /// <summary>A cursor at either end counts.</summary>
    public bool Holds(int offset) => Start <= offset && offset <= End;

    public bool Touches(TextSpan other) => Start <= other.End && other.Start <= End;
}
