namespace Catalogs.Yarn;

/// <summary>Asks for one file out of a package in a registry.</summary>
/// <param name="Files">Paths in the package. The first that it has is meant.</param>
/// <param name="MostBytes">The content of a larger file is left out.</param>
internal sealed record FetchQuestion(string Name, string Version, IReadOnlyList<string> Files, int MostBytes);

/// <param name="File">Null if the package has none of them.</param>
/// <param name="Content">In base64.</param>
/// <param name="Failure">Why the package could not be fetched.</param>
internal sealed record FetchAnswer(string? File = null, long Size = 0, string? Content = null, string? Failure = null);
