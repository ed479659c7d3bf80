using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Init;

internal sealed record InitRequest;

/// <param name="Source">The file that the catalogs came from; null for a starter.</param>
/// <param name="Rc">The name of the rc.</param>
internal sealed record InitResult(CatalogsFile Created, string? Source, string Rc, bool ChangesRc) : Result;

/// <summary>Writes a first catalogs.yml from the catalogs that the project has, and applies it.</summary>
internal static class Initialise
{
    private static readonly GroupName Default = new("default");

    public static Outcome<InitResult> Run(ForeignCatalogs found)
    {
        List<Diagnostic> problems = [];
        var draft = FindDraft(found, problems);
        var groups = draft?.Groups.ConvertAll(group => group.ToDefinition()) ?? [];
        problems.AddRange(groups.SelectMany(EntryMaps.CheckForeign));
        if (problems.HasErrors())
            return new Refusal(problems);

        var missing = SourceFile.Missing(CatalogsFile.UsualName);
        var file = missing.WithText(draft is null ? DraftWriter.Starter : new DraftWriter(draft).Write());
        List<Diagnostic> rereading = [];
        var created = CatalogsFile.Read(file, rereading);
        if (created is null)
            return new Refusal(
                rereading.ConvertAll(problem => CommandProblems.CannotCarryOver(problem, draft!.Source.Name))
            );

        var misread = groups.SelectMany(group => group.Own).FirstOrDefault(entry => !Holds(created.Catalogs, entry));
        if (misread is not null)
            return FileProblems.UnsafeEdit(misread.Location);

        var applied = CatalogEdits.Applying(new CatalogStore(created, found.Rc), created.Catalogs);
        if (applied.IsRefused)
            return applied.Refusal;
        return new InitResult(created, draft?.Source.Name, found.Rc.Name, ChangesRc: applied.Value.Edits.Count > 0)
        {
            Problems = [.. problems, .. rereading],
            Edits = [new FileEdit(missing, file), .. applied.Value.Edits],
        };
    }

    private static bool Holds(CatalogSet catalogs, Entry entry) =>
        catalogs.Find(entry.Group, entry.Package)?.Range == entry.Range;

    /// <summary>The rc comes first, because its ranges are the ones that Yarn resolves today.</summary>
    private static Draft? FindDraft(ForeignCatalogs found, List<Diagnostic> problems)
    {
        var pnpm = found.Pnpm;
        var ranges = Declared.In(pnpm.Workspaces).Select(each => each.Range).ToHashSet();
        var isOldForm = YamlDrafts.IsOldForm(found.Rc.Document, ranges.Contains("catalog:list"));

        var fromRc = YamlDrafts.Read(found.Rc.Document, isOldForm, problems);
        var fromPnpm = pnpm.Document is null ? null : YamlDrafts.Read(pnpm.Document, isOldForm: false, problems);
        var fromBun = new BunDraft(found.RootManifest, problems).Read();
        var drafts = new[] { fromRc, fromPnpm, fromBun }.OfType<Draft>().Where(each => each.Groups.Count > 0).ToList();
        if (drafts.Count == 0)
            return null;

        var draft = drafts[0];
        problems.AddRange(
            drafts.Skip(1).Select(other => CommandProblems.SourceNotRead(other.Source.Name, draft.Source.Name))
        );
        if (draft != fromRc)
            UniteDefault(draft, mayBeReferenced: ranges.Contains(Default.Reference) || !pnpm.IsComplete);
        if (draft == fromPnpm && found.Unlisted is not null)
            problems.Add(found.Unlisted);
        return draft;
    }

    /// <summary>
    /// In pnpm <c>catalog:</c> and <c>catalog:default</c> are one catalog. In Yarn they are two, so one becomes an
    /// alias of the other.
    /// </summary>
    private static void UniteDefault(Draft draft, bool mayBeReferenced)
    {
        var named = draft[Default];
        if (draft[GroupName.Root] is not null)
        {
            draft.AliasesDefault = named is null && mayBeReferenced;
        }
        else if (named is not null)
        {
            named.Name = GroupName.Root;
            draft.AliasesDefault = true;
        }
    }
}
