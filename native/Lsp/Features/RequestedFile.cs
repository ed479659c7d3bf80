using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>The file that a request is about, in its project.</summary>
/// <param name="File">Its text as it is now, which may have errors.</param>
internal sealed record RequestedFile(OpenProject Project, OpenDocument Document, SourceFile File, Places Places)
{
    /// <summary>Null if the file is no manifest.</summary>
    public string? WorkspacePath => Project.Workspaces.WorkspacePathOf(Project.PathOf(File.Name));

    public CatalogStore? Store => Project.Catalogs.Shown;

    /// <summary>Null unless this is the file in which people edit the catalogs.</summary>
    public Outline? Outline => Project.Catalogs.LastGood?.Name == File.Name ? Project.Catalogs.Outline : null;

    public List<TypedDependency> Dependencies => field ??= Scanner()?.Scan() ?? [];

    public WholeProject Whole => field ??= new WholeProject(Project);

    /// <summary>
    /// Null for a file that no project reads. Null too if it is open under two paths, and the other has newer text.
    /// </summary>
    public static RequestedFile? Of(string uri, OpenProjects projects, EditorFiles editor)
    {
        var path = Paths.OfUri(uri);
        if (path is null || projects.Of(path) is not { } project)
            return null;
        if (project.Latest(editor.RealPathOf(path)) is not { Exists: true } file)
            return null;
        var (opened, latest) = (editor.OpenedAs(path), editor.Find(path));
        if (opened is not null && opened != latest && !opened.HasTextOf(latest!))
            return null;
        var document = opened ?? latest ?? new OpenDocument(uri, path, 0, file.Text);
        return new RequestedFile(project, document, file, new Places(project, editor, opened));
    }

    public ManifestScanner? Scanner() => WorkspacePath is { } path ? new ManifestScanner(File.Text, path == ".") : null;

    public int Cursor(JsonInput request) => Math.Min(Document.OffsetOf(request["position"]), File.Text.Length);

    public JsonObject RangeOf(TextSpan span) => Places.RangeIn(File, span, Document.BomWidth);

    /// <summary>The reference whose key or range the cursor is on.</summary>
    public TypedDependency? ReferenceAt(int offset) =>
        Dependencies.Find(each => each.Span.Holds(offset) && each.Dependency.Reference is not null);

    public Entry? EntryOf(Dependency reference) => Store?.Catalogs.FindUsedBy(reference);

    /// <summary>Whether a span of the last good catalogs is now under the cursor.</summary>
    public bool IsAt(TextSpan span, int offset) => Places.Now(Outline!.File, span)?.Holds(offset) == true;

    public Mention? MentionAt(int offset) => Outline?.Mentions.Find(mention => IsAt(mention.Span, offset));

    public EntryLine? LineAt(int offset) => Outline?.Lines.Find(line => IsAt(line.Key with { End = line.End }, offset));
}
