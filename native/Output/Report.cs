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

/// <summary>
/// What a view says about a result, once for people and once as records. A format turns it into lines.
/// </summary>
/// <param name="isCheck">Whether the result's edits are only looked at, not made.</param>
internal sealed class Report(bool isCheck = false)
{
    private const int MessageLength = 2000;

    public bool IsCheck { get; } = isCheck;

    /// <summary>Whether the format shows records. If not, none is kept, and a list of them is not even made.</summary>
    public bool HasRecords { get; init; } = true;

    public List<Item> Items { get; } = [];

    /// <summary>Exit 1: there is an error, or <c>--check</c> found work to do.</summary>
    public bool Failed { get; private set; }

    /// <summary>Whether Yarn closes the output with its "Done in" line.</summary>
    public bool HasFooter { get; set; }

    public void Info(StyledText text) => Items.Add(new Item(LineKind.Info, text, null, null));

    public void Done(StyledText text) => Info($"{"✓":green} {text}");

    public void Plain(StyledText text) => Items.Add(new Item(LineKind.Plain, text, null, null));

    /// <summary>For output that says all by itself, and that an error's line would spoil.</summary>
    public void Fail() => Failed = true;

    public void Blank() => Plain($"");

    public void Add(Record record)
    {
        if (HasRecords)
            Items.Add(new Item(LineKind.Plain, null, record, null));
    }

    public void Add(IEnumerable<Record> records)
    {
        foreach (var record in HasRecords ? records : [])
            Add(record);
    }

    public void Add(Diagnostic problem)
    {
        Failed |= problem.IsError;
        var kind = problem.IsError ? LineKind.Error : LineKind.Warning;
        Items.Add(new Item(kind, null, null, Shortened(problem)));
        AddExcerpt(problem.Excerpt ?? []);
    }

    public void AddExcerpt(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Info($"  {"│":dim} {line}");
    }

    public void Add(IEnumerable<Diagnostic> problems)
    {
        foreach (var problem in problems)
            Add(problem);
    }

    public int Count(LineKind kind) => Items.Count(item => item.Kind == kind);

    /// <param name="edits">Those that were made, or with <c>--check</c> would be.</param>
    public void Summarise(IEnumerable<FileEdit> edits) =>
        Add(
            new Record("summary")
            {
                { "ok", !Failed },
                { "errors", Count(LineKind.Error) },
                { "warnings", Count(LineKind.Warning) },
                {
                    "files",
                    edits.Where(edit => edit.ChangesBytes && !edit.IsPrivate).Select(edit => edit.After.Name).Distinct()
                },
            }
        );

    /// <summary>A message quotes the user's text, which can be megabytes long; the fix is at its end.</summary>
    private static Diagnostic Shortened(Diagnostic problem)
    {
        const int Half = MessageLength / 2;
        var message = problem.Message;
        return message.Length <= MessageLength
            ? problem
            : problem with
            {
                Message = $"{message[..Half]} … {message[^Half..]}",
            };
    }

    /// <summary>Text for people, a record for scripts, or a problem, which has both forms.</summary>
    internal sealed record Item(LineKind Kind, StyledText? Text, Record? Record, Diagnostic? Problem);
}
