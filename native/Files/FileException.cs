using Catalogs.Text;

namespace Catalogs.Files;

/// <summary>An I/O failure, already put in words for the user.</summary>
internal sealed class FileException(Diagnostic problem) : Exception(problem.Message)
{
    public Diagnostic Problem { get; } = problem;

    public static bool IsCause(Exception error) => error is IOException or UnauthorizedAccessException;
}
