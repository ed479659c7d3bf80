using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Protocol;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project.CatalogsYml;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Lsp.Features;

/// <summary>In a manifest, the references that a package has. In catalogs.yml, keys, words and group names.</summary>
internal static class Completions
{
    private const int PropertyKind = 10;
    private const int ValueKind = 12;

    public static JsonNode At(RequestedFile requested, JsonInput request)
    {
        var cursor = requested.Cursor(request);
        var isCatalogsFile = requested.File.Name is CatalogsFile.UsualName or CatalogsFile.OtherName;
        var items = (isCatalogsFile ? InCatalogsFile(requested, cursor) : InManifest(requested, cursor)).ToList();
        for (var index = 0; index < items.Count; index++)
            items[index]["sortText"] = $"{index:D6}";
        return items.ToJson();
    }

    private static IEnumerable<JsonObject> InManifest(RequestedFile requested, int cursor)
    {
        var text = requested.File.Text;
        var typed = requested.Dependencies.Find(each => IsTypingRange(each, text, cursor));
        if (typed is null || requested.Store is null)
            yield break;

        var package = typed.Dependency.Package;
        var (content, opening, closing) = Slot(typed, cursor);
        foreach (var group in requested.Store.Catalogs.Groups.Where(group => group.Entries.ContainsKey(package)))
        {
            var reference = group.Name.Reference;
            var escaped = JsonEncodedText.Encode(reference, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;
            var item = Item(reference, ValueKind, requested.RangeOf(content), opening + escaped + closing);
            var range = StyledText.Printable(group.Entries[package].Range);
            item["detail"] = range;
            item["labelDetails"] = new JsonObject { ["description"] = range };
            yield return item;
        }
    }

    private static bool IsTypingRange(TypedDependency typed, string text, int cursor)
    {
        var (start, end) = typed.Value;
        if (!typed.HasString)
            return start <= cursor && cursor <= text.SkipSpaces(start);
        return start < cursor && (typed.IsClosed ? cursor < end : cursor <= end);
    }

    /// <summary>What a reference replaces, and the quotes that are not there yet.</summary>
    private static (TextSpan Content, string Opening, string Closing) Slot(TypedDependency typed, int cursor)
    {
        var (start, end) = typed.Value;
        if (!typed.HasString)
            return (new TextSpan(cursor, cursor), cursor == start ? " \"" : "\"", "\"");
        return typed.IsClosed ? (new TextSpan(start + 1, end - 1), "", "") : (new TextSpan(start + 1, end), "", "\"");
    }

    private static IEnumerable<JsonObject> InCatalogsFile(RequestedFile requested, int offset)
    {
        var cursor = YamlCursor.At(requested.File.Text, offset);
        if (cursor is null)
            return [];

        var schema = Schema.At(cursor.Path);
        var groups = requested.Store?.Catalogs.Groups ?? [];
        var keys = cursor.TakesKey ? schema.Keys : [];
        var words = cursor.TakesValue ? schema.Words : [];
        if (cursor.TakesKey && GroupMentions.AreKeysOf(cursor.Path))
            keys = cursor.Path is ["list"] ? NewGroups(keys, groups) : groups.Select(WordFor);
        if (cursor.TakesValue && GroupMentions.AreValuesOf(cursor.Path))
            words = groups.Select(WordFor).Concat(words.Where(word => !GroupName.Parse(word.Text).IsRoot));

        return
        [
            .. keys.DistinctBy(key => key.Text).Select(key => YamlItem(requested, cursor, key, isKey: true)),
            .. words.DistinctBy(word => word.Text).Select(word => YamlItem(requested, cursor, word, isKey: false)),
        ];
    }

    private static Word WordFor(Group group) =>
        new(group.Name.ToString(), $"A group with {Phrases.Count(group.Entries.Count, "entry", "entries")}.");

    /// <summary>Under <c>list</c> a name is new: root if there is none yet, or the start of a child's.</summary>
    private static IEnumerable<Word> NewGroups(IEnumerable<Word> known, List<Group> groups) =>
        known
            .Where(word => !groups.Exists(group => group.Name.ToString() == word.Text))
            .Concat(groups.Select(group => new Word($"{group.Name}/", $"A group that inherits from {group.Name}.")));

    private static JsonObject YamlItem(RequestedFile requested, YamlCursor cursor, Word word, bool isKey)
    {
        var text = requested.File.Text;
        var quote =
            cursor.Word.End > cursor.Word.Start && Tokens.IsQuote(text, cursor.Word.Start)
                ? $"{text[cursor.Word.Start]}"
                : "";
        var quoting = quote switch
        {
            "'" => Quoting.Single,
            "\"" => Quoting.Double,
            _ => Quoting.Plain,
        };
        // Words such as "off" and "true" are written bare, although a range of that text would be quoted.
        var isBare = quoting == Quoting.Plain && word.Text.All(char.IsAsciiLetter);
        var written = isBare ? word.Text : YamlScalars.Write(word.Text, quoting, Quoting.Double, cursor.InFlow);
        var needsColon = isKey && !word.Text.EndsWith('/') && text.RestOfLine(cursor.Word.End) is not [':', ..];

        var kind = isKey ? PropertyKind : ValueKind;
        var item = Item(word.Text, kind, requested.RangeOf(cursor.Word), needsColon ? $"{written}: " : written);
        item["filterText"] = quote + word.Text;
        if (word.Description is not null)
            item["documentation"] = word.Description;
        return item;
    }

    private static JsonObject Item(string label, int kind, JsonObject range, string newText) =>
        new()
        {
            ["label"] = label,
            ["kind"] = kind,
            ["textEdit"] = new JsonObject { ["range"] = range, ["newText"] = newText },
        };
}
