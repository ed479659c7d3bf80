using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Features.Export;

/// <summary>Why <c>export</c> refuses, and what it leaves out.</summary>
internal static class ExportProblems
{
    public static Diagnostic NotExported(Entry entry) =>
        LeftAlone(
            entry.Location,
            entry.Package,
            $"{entry.Package} in '{entry.Group}' is left out: {entry.Range} cannot be shared. "
                + $"Only {ImportProblems.Shareable} can."
        );

    public static Diagnostic NoVersionToExport(Workspace workspace) =>
        LeftAlone(
            workspace.Manifest?.At(0),
            workspace.Label,
            $"{workspace.Label} is left out: it has no valid version. Give it one, or make it private."
        );

    public static Diagnostic CheckNeedsOut() => CommandProblems.Usage("--check looks at a file. Name it with --out.");
}
