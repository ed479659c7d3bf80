using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Operations.Merge;

/// <summary>One YAML file, merged key by key.</summary>
/// <param name="Document">It has our value wherever the sides disagree.</param>
internal sealed record FileMerge(YamlDocument Document, List<Disagreement> Disagreements)
{
    /// <summary>
    /// The sides come from the markers rather than from git, so that what the user has settled or edited stays.
    /// </summary>
    public static Outcome<FileMerge> Of(
        MergingFile file,
        string ours,
        string theirs,
        string common,
        YamlDialect dialect
    )
    {
        List<Diagnostic> problems = [];
        var our = Read(ours, problems);
        var their = Read(theirs, problems);
        // Git keeps both lines of an entry that the sides added in different places.
        var hasOnlyRepeats = problems.Count > 0 && problems.TrueForAll(problem => problem.Code == "duplicate-key");
        if (hasOnlyRepeats && file is { Ours: not null, Theirs: not null })
        {
            problems.Clear();
            our = Read(file.Ours.Text, problems);
            their = Read(file.Theirs.Text, problems);
        }
        var before = Read(common, problems);
        if (our is null || their is null || before is null)
            return MergeProblems.UnreadableSide(file.Working.Name, problems[0]);

        var values = new ValueMerge(Ranges.AreSame);
        var wanted = values.Merge([""], ValueOf(before), ValueOf(our), ValueOf(their)) as MapValue ?? new MapValue();
        var layout = Read(LayoutMerge.Merge(before, our, their), []) ?? our;
        var merged = YamlEditor.Edit(layout, wanted, problems);
        if (merged is null)
            return new Refusal(problems);
        return new FileMerge(merged, values.Disagreements.ConvertAll(each => each with { Path = each.Path[1..] }));

        YamlDocument? Read(string text, List<Diagnostic> found)
        {
            // Git's copies can have other line ends than the working file.
            var lines = ConflictedText.LinesOf(text).Select(line => WithLineBreakOf(file.Working, line));
            List<Diagnostic> own = [];
            var document = YamlReader.Read(file.Working.WithText(string.Concat(lines)), dialect, own);
            if (document is { Root: not (null or YamlMap) })
                new ShapeReader(document, own).WrongType(document.Root, "The file", "a map");
            found.AddRange(own);
            return own.Count == 0 ? document : null;
        }
    }

    private static YamlValue ValueOf(YamlDocument document) => YamlValue.Of(document.Root);

    private static string WithLineBreakOf(SourceFile file, string line) =>
        line is [.., '\n' or '\r'] ? line.TrimEnd('\r', '\n') + file.Text.LineBreakAt(0) : line;
}
