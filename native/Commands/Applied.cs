using Catalogs.Features.Apply;
using Catalogs.Features.Import;
using Catalogs.Files;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Text;

namespace Catalogs.Commands;

/// <summary>What <c>sync: auto</c> does to the rc for a command.</summary>
/// <param name="IsWritten">Whether the rc has it already, or gets it with the command's own edits.</param>
internal sealed record Applied(ApplyResult Result, bool IsWritten)
{
    /// <summary>Set if imports had to be pinned first.</summary>
    public ImportResult? Pinned { get; init; }

    /// <summary>These edits together with others, which were planned on the files as these leave them.</summary>
    public List<FileEdit> Beneath(IReadOnlyList<FileEdit> later)
    {
        var untouched = Result.Edits.Where(edit => later.All(other => other.After.Name != edit.After.Name));
        return [.. untouched, .. EditedFiles.Rebase(later, Result.Edits)];
    }

    public Synced Describe(Rendering rendering)
    {
        var report = new Report();
        if (Pinned is not null)
            ImportView.RenderPinned(Pinned, report);
        ApplyView.RenderApplied(Result, report);
        return new Synced(rendering.Of(report), Result.Staging!);
    }
}
