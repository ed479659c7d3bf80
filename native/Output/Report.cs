using Catalogs.Text;

namespace Catalogs.Output;

/// <summary>How a host shows a line. <see cref="Plain"/> lines (tables, JSON) get no prefix from Yarn.</summary>
internal enum LineKind
{
    Plain,
    Info,
    Warning,
    Error,
}

/// <summary>What an operation has to say, once for people and once as records. <see cref="ReportFormats"/> turns it into lines.</summary>
internal sealed class Report
{
    private const int MessageLength = 2000;

    public List<Item> Items { get; } = [];

    /// <summary>Exit 1: there is an error, or <c>--check</c> found work to do.</summary>
    public bool Failed { get; private set; }

    /// <summary>Whether Yarn closes the output with its "Done in" line.</summary>
    public bool HasFooter { get; set; }

    public static Report Of(IEnumerable<Diagnostic> problems)
    {
        var report = new Report();
        report.Add(problems);
        return report;
    }

    public void Info(StyledText text) => Items.Add(new Item(LineKind.Info, text, null, null));

    public void Plain(StyledText text) => Items.Add(new Item(LineKind.Plain, text, null, null));

    public void Blank() => Plain($"");

    public void Add(Record record) => Items.Add(new Item(LineKind.Plain, null, record, null));

    public void Add(Diagnostic problem)
    {
        Failed |= problem.IsError;
        // A message quotes the user's text, which can be megabytes long; the fix is at its end.
        if (problem.Message.Length > MessageLength)
            problem = problem with
            {
                Message = $"{problem.Message[..(MessageLength / 2)]} … {problem.Message[^(MessageLength / 2)..]}",
            };
        Items.Add(new Item(problem.IsError ? LineKind.Error : LineKind.Warning, null, null, problem));
    }

    public void Add(IEnumerable<Diagnostic> problems)
    {
        foreach (var problem in problems)
            Add(problem);
    }

    /// <summary>Removes the problems reported so far, for a caller that shows them elsewhere.</summary>
    public List<Diagnostic> TakeProblems()
    {
        var problems = Items.Select(item => item.Problem).OfType<Diagnostic>().ToList();
        Items.RemoveAll(item => item.Problem is not null);
        return problems;
    }

    public int Count(LineKind kind) => Items.Count(item => item.Kind == kind);

    public void Summarise(List<FileEdit> edits) =>
        Add(
            new SummaryRecord(
                !Failed,
                Count(LineKind.Error),
                Count(LineKind.Warning),
                [.. edits.Where(edit => edit.ChangesBytes).Select(edit => edit.After.Name)]
            )
        );

    /// <summary>Text for people, a record for scripts, or a problem, which has both forms.</summary>
    internal sealed record Item(LineKind Kind, StyledText? Text, Record? Record, Diagnostic? Problem);
}
