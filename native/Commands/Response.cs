using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Output.Formats;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Commands;

/// <summary>The answer to any request. A command that has more to tell the shim derives from it.</summary>
internal record Response
{
    /// <summary>Goes up whenever a plugin and an engine of different builds could misread each other.</summary>
    public const int ProtocolVersion = 1;

    public int ExitCode { get; init; }
    public IReadOnlyList<Line> Lines { get; init; } = [];

    /// <summary>Whether Yarn closes the output with its "Done in" line.</summary>
    public bool Footer { get; init; }

    /// <summary>Whether edits wait for a <c>commit</c> request.</summary>
    public bool Pending { get; init; }

    /// <summary>Whether the request should be repeated with Yarn's list of workspaces.</summary>
    public bool NeedsWorkspacePaths { get; init; }
    public Staging? Staging { get; init; }

    /// <summary>Set when catalogs.yml was applied to the rc for the operation.</summary>
    public Synced? Synced { get; init; }

    /// <summary>The entries that the request took to be applied, whether it has written them or not.</summary>
    public Staging? Assume { get; init; }

    /// <summary>Set if the request has <c>listsFiles</c>.</summary>
    public FilesRead? Files { get; init; }

    public int Protocol { get; } = ProtocolVersion;

    public static Diagnostic ProblemOf(Exception error) =>
        error switch
        {
            FileException known => known.Problem,
            _ when FileException.IsCause(error) => FileProblems.CannotRead("the project", error.Message),
            _ => FileProblems.Bug(error),
        };
}

/// <param name="Lines">To print before the response's own.</param>
/// <param name="Staging">For a Yarn that has already read the rc.</param>
internal sealed record Synced(IReadOnlyList<Line> Lines, Staging Staging);
