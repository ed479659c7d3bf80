using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Projects;
using Catalogs.Lsp.Protocol;
using Catalogs.Output;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>
/// Lists the offers for a selection, in the form that the editor takes, and plans the one that is picked. It tries each
/// one as it lists it, so that one which would be refused is disabled.
/// </summary>
internal sealed class CodeActions(RequestedFile requested, ClientAbilities client, Connection connection)
{
    /// <summary>Does what an offer says, for an editor that cannot resolve one.</summary>
    public const string Command = "catalogs.runAction";

    private const int CursorMoved = 2;

    /// <summary>
    /// How much trying one request may do. A try costs the project's number of entries and dependencies, and this many
    /// take about a tenth of a second. Offers past it are listed untried, and give any refusal when they are picked.
    /// </summary>
    private static readonly int Allowance = OperatingSystem.IsBrowser() ? 2_500 : 25_000;

    /// <summary>Multiplies the allowance when the user asked for the list, and did not just move the cursor.</summary>
    private const int Patience = 20;

    public static JsonInput DataOf(JsonInput command) =>
        command["command"].Text == Command && command["arguments"].Items is [var data]
            ? data
            : throw new RpcException(RpcError.InvalidParams, $"The only command is '{Command}', with one argument.");

    public JsonNode List(JsonInput request)
    {
        var selection = requested.Document.SpanOf(request["range"]);
        var kinds = request["context"]["only"].Items.ConvertAll(kind => kind.Text);
        var offers = OffersFor(selection)
            .Where(offer => kinds.Count == 0 || kinds.Exists(kind => IsOfKind(offer, kind)));

        var trials =
            (request["context"]["triggerKind"].OptionalNumber == CursorMoved ? 1 : Patience) * Allowance / Size();
        var canWait = client.ResolvesEdits || client.AppliesEdits || !client.TakesActions;
        return offers
            .Select(offer => Listed(offer, selection, isTried: offer.IsCheap || !canWait || trials-- > 0))
            .OfType<JsonObject>()
            .ToJson();
    }

    public JsonNode Resolve(JsonInput action)
    {
        var selection = requested.Document.SpanOf(action["data"]["range"]);
        var offer = Find(action["data"]);
        var edit = Picked(offer);
        return ActionOf(offer, selection, edit.Refusal, edit.Value);
    }

    public JsonNode? Execute(JsonInput command)
    {
        var offer = Find(DataOf(command));
        if (Picked(offer).Value is { } edit)
            connection.Ask("workspace/applyEdit", new() { ["label"] = TitleOf(offer), ["edit"] = edit });
        return null;
    }

    private static bool IsOfKind(Offer offer, string kind) =>
        kind.Length == 0 || $"{offer.Kind}.".StartsWith($"{kind}.", StringComparison.Ordinal);

    private static string TitleOf(Offer offer) => StyledText.Printable(offer.Title);

    private static string ReasonOf(Refusal refusal) => StyledText.Printable(RpcException.ReasonOf(refusal));

    private int Size()
    {
        var entries = requested.Store?.Catalogs.Groups.Sum(group => group.Entries.Count) ?? 0;
        return 1 + entries + requested.Project.Workspaces.All.Sum(workspace => workspace.Dependencies.Count);
    }

    private IEnumerable<Offer> OffersFor(TextSpan selection)
    {
        var offers = requested.WorkspacePath is { } path
            ? ManifestOffers.For(requested, path, selection)
            : new CatalogOffers(requested, selection).All();
        return offers.DistinctBy(TitleOf);
    }

    /// <summary>The server keeps no offer between requests: it finds this one again by its place and title.</summary>
    private Offer Find(JsonInput data)
    {
        var isSameText = data["version"].Number == requested.Document.Version;
        var offers = isSameText ? OffersFor(requested.Document.SpanOf(data["range"])) : [];
        return offers.FirstOrDefault(offer => TitleOf(offer) == data["title"].Text)
            ?? throw new RpcException(RpcError.RequestFailed, "The files have changed. Ask for the actions again.");
    }

    /// <summary>VS Code would show an error only as "Request failed", so a refusal is a message.</summary>
    private Outcome<JsonObject> Picked(Offer offer)
    {
        var edit = EditOf(offer);
        if (edit.IsRefused)
            connection.Warn(ReasonOf(edit.Refusal));
        return edit;
    }

    /// <summary>Null for one that is refused, if the editor cannot show why.</summary>
    private JsonObject? Listed(Offer offer, TextSpan selection, bool isTried)
    {
        var edit = isTried ? EditOf(offer) : default;
        if (edit.IsRefused)
            return client is { TakesActions: true, ShowsDisabledActions: true }
                ? ActionOf(offer, selection, edit.Refusal, null)
                : null;
        if (!client.TakesActions)
            return CommandOf(offer, selection);

        // An edit of other files is planned again when it is picked, since they may have changed by then.
        var action = ActionOf(offer, selection, null, client.ResolvesEdits && !offer.IsCheap ? null : edit.Value);
        if (!isTried && !client.ResolvesEdits)
            action["command"] = CommandOf(offer, selection);
        return action;
    }

    private Outcome<JsonObject> EditOf(Offer offer)
    {
        var catalogs = requested.Project.Catalogs;
        if (!offer.IsCheap && !catalogs.IsCurrent)
            return new Refusal(catalogs.Problems);
        return new WorkspaceEdits(requested, client).Of(offer.Plan(), offer);
    }

    private JsonObject ActionOf(Offer offer, TextSpan selection, Refusal? refusal, JsonObject? edit)
    {
        var action = new JsonObject
        {
            ["title"] = TitleOf(offer),
            ["kind"] = offer.Kind,
            ["isPreferred"] = offer.IsPreferred && refusal is null,
            ["data"] = DataFor(offer, selection),
        };
        if (offer.Settles is not null)
            action["diagnostics"] = new JsonArray(Publisher.ToJson(offer.Settles, requested.Places));
        if (refusal is not null)
            action["disabled"] = new JsonObject { ["reason"] = ReasonOf(refusal) };
        if (edit is not null)
            action["edit"] = edit;
        return action;
    }

    private JsonObject CommandOf(Offer offer, TextSpan selection) =>
        new()
        {
            ["title"] = TitleOf(offer),
            ["command"] = Command,
            ["arguments"] = new JsonArray(DataFor(offer, selection)),
        };

    private JsonObject DataFor(Offer offer, TextSpan selection) =>
        new()
        {
            ["uri"] = requested.Document.Uri,
            ["version"] = requested.Document.Version,
            ["range"] = requested.RangeOf(selection),
            ["title"] = TitleOf(offer),
        };
}
