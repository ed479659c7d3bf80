using Catalogs.Lsp.Documents;
using Catalogs.Model;
using Catalogs.Project.CatalogsYml;
using Catalogs.Text;

namespace Catalogs.Lsp.Features;

/// <summary>In catalogs.yml: the keys that are not there yet, words, groups and packages.</summary>
internal static class CatalogCompletions
{
    public static IEnumerable<Completion> At(RequestedFile requested, int offset)
    {
        var text = requested.File.Text;
        if (YamlCursor.At(text, offset) is not { } cursor)
            return [];
        var groups = requested.Store?.Catalogs.Groups ?? [];
        var keys = (cursor.TakesKey ? Keys(cursor.Path, groups) : []).Where(key => !cursor.Siblings.Contains(key.Text));
        var words = cursor.TakesValue ? Words(cursor.Path, groups) : [];
        return
        [
            .. keys.DistinctBy(key => key.Text).Select(key => CompletionOf(key, isKey: true, cursor, text)),
            .. words.DistinctBy(word => word.Text).Select(word => CompletionOf(word, isKey: false, cursor, text)),
        ];
    }

    private static IEnumerable<Word> Keys(string[] path, List<Group> groups) =>
        path switch
        {
            ["list"] => Schema
                .At(path)
                .Keys.Concat(
                    groups.Select(group => new Word($"{group.Name}/", $"A group that inherits from {group.Name}."))
                ),
            ["list", _] => Packages(groups),
            _ when GroupMentions.AreKeysOf(path) => groups.Select(WordFor),
            _ => Schema.At(path).Keys,
        };

    private static IEnumerable<Word> Words(string[] path, List<Group> groups) =>
        path switch
        {
            ["together"] or ["exceptions" or "updates", "packages"] or ["options", "placement", _] => Packages(groups),
            _ when GroupMentions.AreValuesOf(path) => groups
                .Select(WordFor)
                .Concat(Schema.At(path).Words.Where(word => !GroupName.Parse(word.Text).IsRoot)),
            _ => Schema.At(path).Words,
        };

    private static Word WordFor(Group group) =>
        new(group.Name.ToString(), $"A group with {Phrases.Count(group.Entries.Count, "entry", "entries")}.");

    private static IEnumerable<Word> Packages(List<Group> groups) =>
        groups
            .SelectMany(group => group.Own)
            .Select(entry => new Word(entry.Package, $"{entry.Range} in {entry.Group}"));

    private static Completion CompletionOf(Word word, bool isKey, YamlCursor cursor, string text)
    {
        var needsColon = isKey && !word.Text.EndsWith('/') && text.RestOfLine(cursor.Word.End) is not [':', ..];
        var written = cursor.Spelling(word.Text, text) + (needsColon ? ": " : "");
        return new Completion(word.Text, isKey, cursor.Word, written, cursor.QuoteIn(text) + word.Text)
        {
            Documentation = word.Description,
        };
    }
}
