using System.Text.Json.Nodes;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;

namespace Catalogs.Lsp.Features;

/// <summary>What a reference stands for, where that is defined, and what the other groups have.</summary>
internal sealed class Hovers(bool isMarkdown)
{
    private const int MostGroups = 20;

    public JsonNode? At(RequestedFile requested, JsonInput request)
    {
        var typed = requested.ReferenceAt(requested.Cursor(request));
        if (typed is null || requested.Store is not { } store)
            return null;

        var reference = typed.Dependency;
        var group = GroupName.UsedBy(reference.Range)!.Value;
        var text = Meaning(reference.Package, group, store) + OtherGroups(reference.Package, group, store.Catalogs);
        return new JsonObject
        {
            ["contents"] = new JsonObject { ["kind"] = isMarkdown ? "markdown" : "plaintext", ["value"] = text },
            ["range"] = requested.RangeOf(typed.Span),
        };
    }

    private string Meaning(string package, GroupName group, CatalogStore store)
    {
        var entry = store.Catalogs.Find(group, package);
        if (entry is null && store.Find(package, group.Reference) is { Origin: Origin.OtherRc, Range: var range })
            return $"{Code(package)}: {Code(range)}\n\nDefined by the rc of a parent or home folder.";
        if (entry is null)
            return $"{Code(package)} has no entry in {Code(group)}.";
        var heir = entry.Group == group ? "" : $", and inherited by {Code(group)}";
        var origin = entry.Source is { } source
            ? $"Imported into {Code(entry.Group)} from {Code(source)}"
            : $"Defined by {Code(entry.Group)} in {Code(store.Name)}";
        var beneath = store.Catalogs.ImportBeneath(entry) is { } imported
            ? $" It overrides {Code(imported.Range)} from {Code(imported.Source!)}."
            : "";
        return $"{Code(package)}: {Code(entry.Range)}\n\n{origin}{heir}.{beneath}";
    }

    private string OtherGroups(string package, GroupName referenced, CatalogSet catalogs)
    {
        var others = catalogs.Groups.FindAll(group => group.Name != referenced && group.Entries.ContainsKey(package));
        if (others.Count == 0)
            return "";
        var lines = others
            .Take(MostGroups)
            .Select(group => $"\n- {Code(group.Name)}: {Code(group.Entries[package].Range)}");
        var rest = others.Count > MostGroups ? $"\n- and {others.Count - MostGroups} more" : "";
        return $"\n\nIn other groups:\n{string.Concat(lines)}{rest}";
    }

    private string Code(GroupName group) => Code(group.ToString());

    /// <summary>
    /// Markdown means nothing in a code span, and only as long a run of backticks as began it ends one.
    /// </summary>
    private string Code(string text)
    {
        var printable = StyledText.Printable(text);
        if (!isMarkdown)
            return printable;

        var longestRun = 0;
        var run = 0;
        foreach (var character in printable)
        {
            run = character == '`' ? run + 1 : 0;
            longestRun = Math.Max(longestRun, run);
        }
        var fence = new string('`', longestRun + 1);
        var padding = longestRun > 0 || printable.Length == 0 ? " " : "";
        return fence + padding + printable + padding + fence;
    }
}
