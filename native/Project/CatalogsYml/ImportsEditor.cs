using Catalogs.Model;
using Catalogs.Project.Imports;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Project.CatalogsYml;

/// <summary>Writes <c>imports</c> in catalogs.yml.</summary>
internal static class ImportsEditor
{
    /// <summary>The text with these imports. Null, with a problem, if that cannot be written safely.</summary>
    /// <param name="wanted">
    /// The file's own in their order, some with another <c>from</c> or <c>only</c>, then new ones.
    /// </param>
    public static SourceFile? With(CatalogsFile source, List<Import> wanted, List<Diagnostic> problems)
    {
        var document = source.Document;
        for (var index = 0; index < wanted.Count && document is not null; index++)
        {
            var (old, import) = (source.Imports.ElementAtOrDefault(index), wanted[index]);
            if (old is null)
            {
                document = YamlLists.Append(document, ImportsReader.Key, [ValueOf(import)], before: "list", problems);
                continue;
            }
            if (old.From != import.From)
                document = YamlLists.Set(
                    document,
                    ImportsReader.Key,
                    index,
                    "from",
                    new TextValue(import.From),
                    problems
                );
            if (document is not null && (old with { From = import.From }).Key != import.Key)
                document = YamlLists.Set(document, ImportsReader.Key, index, "only", OnlyOf(import), problems);
        }
        return document?.File;
    }

    private static MapValue ValueOf(Import import) =>
        new MapValue(("from", new TextValue(import.From)))
            .With("file", import.File is null ? null : new TextValue(import.File))
            .With("into", import.Into is null ? null : new TextValue(import.Into))
            .With("only", import.Only.Count == 0 ? null : OnlyOf(import));

    private static ListValue OnlyOf(Import import) => new([.. import.Only.Select(each => new TextValue(each))]);
}
