using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Project.History;

/// <summary>The three versions of a file that git merged. The base is missing when both sides added the file.</summary>
internal sealed record Versions(SourceFile Base, SourceFile Ours, SourceFile Theirs);

/// <summary>A file as it is, and what git knows of how it was merged.</summary>
/// <param name="Versions">Null if neither the index nor the commits have them.</param>
/// <param name="Left">The file as git left it, markers and all. Null if git has not kept that.</param>
internal sealed record MergingFile(SourceFile Working, Versions? Versions = null, SourceFile? Left = null)
{
    /// <summary>Null if the file has no markers.</summary>
    public ConflictedText? Conflicts { get; } = ConflictedText.Parse(Working.Text);

    /// <summary>Whether it comes from a merge commit in which someone settled or edited it.</summary>
    public bool WasSettled { get; init; }

    public bool IsAsGitLeftIt => Left is not null && ConflictedText.HaveSameLines(Working, Left);

    /// <summary>Git's versions, else what the markers show. The base is null where they do not.</summary>
    public SourceFile? Base => Versions?.Base ?? (Conflicts is null ? Working : Showing(Conflicts.Base));
    public SourceFile Ours => Versions?.Ours ?? Showing(Conflicts?.Ours) ?? Working;
    public SourceFile Theirs => Versions?.Theirs ?? Showing(Conflicts?.Theirs) ?? Working;

    private SourceFile? Showing(string? text) => text is null ? null : Working.WithText(text);
}

/// <summary>One side's two files, and the base of each entry on which they differ.</summary>
internal sealed record MergingSide(FilePair Files, Dictionary<Change, Base> Bases);

/// <param name="Source">Null in a project that has no catalogs.yml.</param>
internal sealed record MergingProject(MergingFile? Source, MergingFile Rc)
{
    /// <summary>
    /// Ours and theirs, or the working files when nothing is being merged. None without catalogs.yml.
    /// </summary>
    public List<MergingSide> Sides { get; init; } = [];

    /// <summary>Null in a project that has no catalogs.lock.</summary>
    public MergingFile? Lock { get; init; }
}
