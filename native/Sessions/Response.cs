using Catalogs.Files;
using Catalogs.Output.Formats;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Sessions;

/// <summary>The answer to any request.</summary>
internal sealed record Response(int ExitCode, IReadOnlyList<Line> Lines)
{
    /// <summary>Whether the request was turned down, so that none of its edits were made.</summary>
    public bool IsRefused { get; init; }

    /// <summary>Whether Yarn closes the output with its "Done in" line.</summary>
    public bool Footer { get; init; }

    /// <summary>Whether it wrote edits that yarn.lock has not seen, for want of a Yarn.</summary>
    public bool NeedsInstall { get; init; }

    /// <summary>The entries that <c>sync: auto</c> applied, for a Yarn that has already read the rc.</summary>
    public Staging? Applied { get; init; }

    /// <summary>What to print about those, before the other lines. Only set if they were written.</summary>
    public IReadOnlyList<Line>? AppliedLines { get; init; }

    /// <summary>Set if the request has <c>listsFiles</c>.</summary>
    public FilesRead? Files { get; init; }

    /// <summary>What a step has to tell the shim besides.</summary>
    public object? Data { get; init; }

    public static Response Refusing(IEnumerable<Diagnostic> problems, Rendering rendering) =>
        new(1, rendering.Of(problems)) { IsRefused = true };
}
