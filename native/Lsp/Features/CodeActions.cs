using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Operations;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>Lists the offers for a selection, and plans the one that is picked.</summary>
internal sealed class CodeActions(RequestedFile requested, ClientAbilities client)
{
    /// <summary>A selection can be the whole file.</summary>
    private const int MostFindings = 50;

    public JsonNode List(JsonInput request)
    {
        var selection = requested.Document.SpanOf(request["range"]);
        var kinds = request["context"]["only"].Items.ConvertAll(kind => kind.Text);
        var offers = OffersFor(selection)
            .Where(offer => kinds.Count == 0 || kinds.Exists(kind => IsOfKind(offer, kind)));
        return offers.Select(offer => Listed(offer, selection)).OfType<JsonObject>().ToJson();
    }

    /// <summary>The server keeps no offer between requests: it finds this one again by its place and title.</summary>
    public JsonNode Resolve(JsonInput action)
    {
        var data = action["data"];
        var selection = requested.Document.SpanOf(data["range"]);
        var isSameText = data["version"].Number == requested.Document.Version;
        var offer = isSameText
            ? OffersFor(selection).FirstOrDefault(each => TitleOf(each) == action["title"].Text)
            : null;
        if (offer is null)
            throw new RpcException(RpcError.RequestFailed, "The files have changed. Ask for the actions again.");

        var edit = EditOf(offer);
        if (edit.IsRefused)
            throw RpcException.Refused(edit.Refusal);
        var resolved = ToJson(offer, selection);
        resolved["edit"] = edit.Value;
        return resolved;
    }

    private static bool IsOfKind(Offer offer, string kind) =>
        kind.Length == 0 || $"{offer.Kind}.".StartsWith($"{kind}.", StringComparison.Ordinal);

    private static string TitleOf(Offer offer) => StyledText.Printable(offer.Title);

    /// <summary>Null for an offer that is planned at once, and refused.</summary>
    private JsonObject? Listed(Offer offer, TextSpan selection)
    {
        var json = ToJson(offer, selection);
        if (client.ResolvesEdits && !offer.IsCheap)
            return json;
        // Each of these loads the whole project, which is too much for every move of the cursor.
        if (offer.Kind == Offer.Move)
            return null;
        json["edit"] = EditOf(offer).Value;
        return json["edit"] is null ? null : json;
    }

    private Outcome<JsonObject> EditOf(Offer offer)
    {
        var catalogs = requested.Project.Catalogs;
        if (!offer.IsCheap && !catalogs.IsCurrent)
            return new Refusal(catalogs.Problems);
        return new WorkspaceEdits(requested, client).Of(offer.Plan(), offer);
    }

    private JsonObject ToJson(Offer offer, TextSpan selection)
    {
        var json = new JsonObject
        {
            ["title"] = TitleOf(offer),
            ["kind"] = offer.Kind,
            ["isPreferred"] = offer.IsPreferred,
            ["data"] = new JsonObject
            {
                ["uri"] = requested.Document.Uri,
                ["version"] = requested.Document.Version,
                ["range"] = requested.RangeOf(selection),
            },
        };
        if (offer.Settles is not null)
            json["diagnostics"] = new JsonArray(Publisher.ToJson(offer.Settles, requested.Places));
        return json;
    }

    private IEnumerable<Offer> OffersFor(TextSpan selection)
    {
        var project = requested.Project.Loaded;
        if (project is null)
            return [];
        return requested.WorkspacePath is { } path ? InManifest(project, path, selection) : Applying(project.Store);
    }

    private IEnumerable<Offer> Applying(CatalogStore store)
    {
        var isCatalogsOrRc = requested.File.Name == store.Name || requested.File.Name == store.Rc.Name;
        if (!isCatalogsOrRc || store.Source is null || store.IsUpToDate || !requested.Project.Catalogs.IsCurrent)
            yield break;

        var problem = store.OutOfDate() with { Location = requested.Project.Catalogs.Outline!.Heading };
        yield return new Offer($"Apply {store.Name} to {store.Rc.Name}", Offer.QuickFix, Plan)
        {
            Settles = requested.Outline is null ? null : problem,
            IsApply = true,
        };

        Outcome<List<FileEdit>> Plan()
        {
            var applied = Apply.Run(store);
            return applied.IsRefused ? applied.Refusal : applied.Value.Edits.ToList();
        }
    }

    private IEnumerable<Offer> InManifest(LoadedProject project, string path, TextSpan selection)
    {
        var open = requested.Project;
        var workspace = open.Workspaces.IsReadable(path) ? open.Workspaces.Find(path) : null;
        if (workspace is null)
            return [];

        var keys = requested
            .Dependencies.Where(typed => LineOf(typed).Touches(selection))
            .Select(typed => (typed.Dependency.Field, typed.Dependency.Key))
            .ToHashSet();
        var selected = workspace.Dependencies.Where(each => keys.Contains((each.Field, each.Key))).ToList();
        var findings = open.Validation!.Findings.Where(each =>
            each.Workspace.Path == path && selected.Contains(each.Dependency)
        );
        var fixes = findings.Take(MostFindings).SelectMany(finding => new QuickFixes(open, project, finding).All());
        if (selected is not [var only])
            return fixes.Select(fix => fix with { Title = $"{fix.Settles?.Package}: {fix.Title}" });
        return fixes.Concat(Refactorings.For(open, project, new Declared(workspace, only))).DistinctBy(TitleOf);
    }

    /// <summary>A dependency on a line of its own is meant from anywhere on that line.</summary>
    private TextSpan LineOf(TypedDependency typed)
    {
        var text = requested.File.Text;
        var hasOwnLine = text.StartsLine(typed.Key.Start) && text.RestOfLine(typed.Value.End) is "" or ",";
        return hasOwnLine ? new TextSpan(text.LineStart(typed.Key.Start), text.LineEnd(typed.Value.End)) : typed.Span;
    }
}
