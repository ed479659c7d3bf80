using Catalogs.Editing.Imports;
using Catalogs.Files;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <summary>What <c>sync: auto</c> does for a command.</summary>
/// <param name="Before">The rc as Yarn has read it.</param>
/// <param name="Edits">Of the rc, and of catalogs.lock if imports were pinned.</param>
internal sealed record Applied(RcFile Before, CatalogSet Catalogs, IReadOnlyList<FileEdit> Edits)
{
    public bool IsWritten { get; init; }

    /// <summary>Set if imports had to be pinned first.</summary>
    public NewPins? Pinned { get; init; }

    public Staging Staging => Staging.Of(Before.Catalogs, Catalogs, []);

    /// <summary>These edits together with others, which were planned on the files as these leave them.</summary>
    public List<FileEdit> Beneath(IReadOnlyList<FileEdit> later) =>
        [
            .. Edits.Where(edit => later.All(other => other.After.Name != edit.After.Name)),
            .. EditedFiles.Rebase(later, Edits),
        ];

    public List<Line> Describe(Rendering rendering)
    {
        var report = new Report();
        report.AddPinMoves(Pinned?.Moves ?? []);
        report.Add(Pinned?.Problems ?? []);
        report.AddApplied(Before.Catalogs.ChangesTo(Catalogs), Catalogs, Before.Name);
        return rendering.Of(report);
    }
}
