using Catalogs.Text;

namespace Catalogs.Model;

internal enum BaseKind
{
    /// <summary>Nothing says what it was.</summary>
    None,

    /// <summary>It lies further back than this clone's history, or than is worth reading.</summary>
    OutOfSight,

    /// <summary>There are several answers, so either side may have changed the entry.</summary>
    InDoubt,
    Known,
}

/// <summary>What an entry was when two sides last agreed on it.</summary>
/// <param name="Range">Null if neither had the entry.</param>
internal sealed record Base(BaseKind Kind, string? Range = null)
{
    public static Base None { get; } = new(BaseKind.None);
    public static Base OutOfSight { get; } = new(BaseKind.OutOfSight);
    public static Base InDoubt { get; } = new(BaseKind.InDoubt);

    /// <summary>Set if it is out of sight because git does not show the history that it has.</summary>
    public Diagnostic? GitProblem { get; init; }

    public bool IsMissing => Kind is BaseKind.None or BaseKind.OutOfSight;

    /// <summary>What some catalogs have for an entry. In doubt if they could not be read.</summary>
    public static Base In(CatalogSet? catalogs, Change entry) =>
        catalogs is null ? InDoubt : new(BaseKind.Known, catalogs.Find(entry.Group, entry.Package)?.Range);

    public bool Is(string package, string? range) =>
        Kind == BaseKind.Known
        && (Range is null || range is null ? Range == range : Ranges.AreSameButForAlias(package, Range, range));
}
