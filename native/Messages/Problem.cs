using Catalogs.Text;

namespace Catalogs.Messages;

/// <summary>
/// Builds warnings and errors. Each names its cause and its fix, and docs/reference/problems.md lists the codes. This
/// folder has those that several commands share; the rest stand beside their command or rule.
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

    public static Diagnostic About(string package, Diagnostic problem) => problem with { Package = package };

    /// <summary>For a list that the reader has to act on.</summary>
    public const int MostNames = 20;

    /// <summary>The command that works while Yarn cannot read the rc.</summary>
    public const string MergeCommand = "node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge";
}
