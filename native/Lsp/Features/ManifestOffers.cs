using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>The actions for a selection in a manifest.</summary>
internal static class ManifestOffers
{
    /// <summary>A selection can be the whole file.</summary>
    private const int MostFindings = 50;

    public static IEnumerable<Offer> For(RequestedFile requested, string path, TextSpan selection)
    {
        var open = requested.Project;
        var workspace = open.Workspaces.IsReadable(path) ? open.Workspaces.Find(path) : null;
        if (workspace is null || open.Loaded is not { } project)
            return [];

        var keys = requested
            .Dependencies.Where(typed => LineOf(typed, requested.File.Text).Touches(selection))
            .Select(typed => $"{typed.Dependency.Field.Name()} {typed.Dependency.Key}")
            .ToHashSet();
        var selected = workspace.Dependencies.Where(each => keys.Contains($"{each.Field.Name()} {each.Key}")).ToList();
        var findings = open.Validation!.Findings.Where(each =>
            each.Workspace.Path == path && selected.Contains(each.Dependency)
        );
        var fixes = findings
            .Take(MostFindings)
            .SelectMany(finding => new QuickFixes(requested, project, finding).All());
        if (selected is not [var only])
            return fixes.Select(fix => fix with { Title = $"{fix.Settles?.Package}: {fix.Title}" });
        return fixes.Concat(Refactorings.For(requested, project, new Declared(workspace, only)));
    }

    /// <summary>Where the cursor counts as on a dependency: its whole line, if it has one to itself.</summary>
    private static TextSpan LineOf(TypedDependency typed, string text)
    {
        var hasOwnLine = text.StartsLine(typed.Key.Start) && text.RestOfLine(typed.Value.End) is "" or ",";
        return hasOwnLine ? new TextSpan(text.LineStart(typed.Key.Start), text.LineEnd(typed.Value.End)) : typed.Span;
    }
}
