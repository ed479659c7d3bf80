using Catalogs.Text;

namespace Catalogs.Messages;

/// <summary>
/// This folder is the catalogue of every warning and error. Each names its cause and its fix;
/// docs/reference/problems.md lists the codes.
/// </summary>
internal static class Problem
{
    public static Diagnostic Error(string code, Location? at, string message) => new(Severity.Error, code, message, at);

    public static Diagnostic Warning(string code, Location? at, string message) =>
        new(Severity.Warning, code, message, at);

    public static Diagnostic LeftAlone(Location? at, string package, string message) =>
        Warning("left-alone", at, message) with
        {
            Package = package,
        };

    /// <summary>"Did you mean" when a name is near, else <paramref name="otherwise"/>.</summary>
    public static string Suggest(string? nearest, string otherwise) =>
        nearest is null ? otherwise : $"Did you mean '{nearest}'?";
}
