using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>An I/O failure, already put in words for the user.</summary>
internal sealed class FileException(Diagnostic problem) : Exception(problem.Message)
{
    public Diagnostic Problem { get; } = problem;

    public static bool IsCause(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>What to tell the user of any exception.</summary>
    public static Diagnostic ProblemOf(Exception error) =>
        error switch
        {
            FileException known => known.Problem,
            _ when IsCause(error) => FileProblems.CannotRead("the project", error.Message),
            _ => FileProblems.Bug(error),
        };
}
