using Catalogs.Output;

namespace Catalogs.Features.PullRequests;

/// <summary>The words of a pull request, which are also its commit's.</summary>
/// <param name="Body">Markdown.</param>
internal sealed record Description(string Title, string Body)
{
    public string Message => $"{Title}\n\n{Body}\n";

    /// <summary>
    /// Whether another message says the same, but for what a step has printed, which has its timings.
    /// </summary>
    public bool IsSaidBy(string message) => Lasting(message).SequenceEqual(Lasting(Message));

    public void AddTo(Report report)
    {
        foreach (var line in Message.TrimEnd().Split('\n'))
            report.Plain($"{line}");
    }

    private static IEnumerable<string> Lasting(string message) =>
        message.TrimEnd().Split('\n').Where(line => !line.StartsWith(Section.Verbatim, StringComparison.Ordinal));
}
