using Catalogs.Editing.Imports;
using Catalogs.Messages;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Import;

/// <summary>What the arguments of <c>import</c> make of <c>imports</c>.</summary>
/// <param name="Named">Those of them that the arguments are about.</param>
internal sealed record TypedSource(List<Model.Import> Imports, List<Model.Import> Named)
{
    /// <summary>A source that is imported already gets the new range or <c>only</c>. Any other is added last.</summary>
    public static Outcome<TypedSource> Read(ImportingProject project, ImportOptions options, IYarn? yarn)
    {
        var imports = project.Source.Imports;
        if (options.Source is null)
        {
            var hasFlags = options.File is not null || options.Into is not null || options.Only.Length > 0;
            return hasFlags ? ImportProblems.FlagsNeedSource() : new TypedSource(imports, imports);
        }

        var only = options.Only.SelectMany(Listed).Distinct().ToList();
        if (only.Find(pattern => !Model.Import.IsPattern(pattern)) is { } invalid)
            return CommandProblems.Usage(
                $"--only is '{invalid}'. Use a package's name, or a glob with *, ? and {{a,b}}."
            );
        var typed = new Model.Import(project.Paths.FromRoot(options.Source), options.File, options.Into, only);
        if (ImportsReader.Check(typed) is { } problem)
            return problem;

        var hasRange = typed.From != typed.Name;
        if (!imports.Exists(IsMeant))
        {
            var added = hasRange || typed.IsPath ? typed : WithRange(typed, yarn);
            return added.IsRefused ? added.Refusal : new TypedSource([.. imports, added.Value], [added.Value]);
        }
        var edited = imports.ConvertAll(each =>
            IsMeant(each)
                ? each with
                {
                    From = hasRange ? typed.From : each.From,
                    Only = only.Count > 0 ? only : each.Only,
                }
                : each
        );
        return new TypedSource(edited, edited.FindAll(IsMeant));

        bool IsMeant(Model.Import each) =>
            each.Name == typed.Name
            && (typed.File is null || typed.File == FetchedSource.NamesFor(each)[0])
            && (typed.Into is null || typed.Into == (each.Into ?? "root"));
    }

    /// <summary>As in <c>yarn add</c>, a bare name stands for the latest version's major.</summary>
    private static Outcome<Model.Import> WithRange(Model.Import typed, IYarn? yarn)
    {
        if (yarn is null)
            return ImportProblems.NeedsYarn(typed, Severity.Error);
        var latest = new PackageSources(yarn, [typed]).Wanted(typed, null);
        return latest.IsRefused ? latest.Refusal : typed with { From = $"{typed.Name}@^{latest.Value}" };
    }

    /// <summary>Commas part patterns, except in a glob's braces.</summary>
    private static IEnumerable<string> Listed(string text)
    {
        var (start, depth) = (0, 0);
        for (var index = 0; index < text.Length; index++)
        {
            depth +=
                text[index] == '{' ? 1
                : text[index] == '}' ? -1
                : 0;
            if (text[index] != ',' || depth != 0)
                continue;
            yield return text[start..index].Trim();
            start = index + 1;
        }
        yield return text[start..].Trim();
    }
}
