using Catalogs.Editing;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.CatalogsYml;
using Catalogs.Rules;
using Catalogs.Text;

namespace Catalogs.Features.Init;

/// <param name="Source">The file that the catalogs came from; null for a starter.</param>
/// <param name="Rc">The name of the rc.</param>
internal sealed record InitResult(CatalogsFile Created, string? Source, string Rc, bool ChangesRc) : Result
{
    /// <summary>About the options that the project's files called for.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The project with its new file.</summary>
    public required LoadedProject Project { get; init; }
}

/// <summary>Writes a first catalogs.yml from the catalogs that the project has, and applies it.</summary>
internal static class Initialise
{
    public static Outcome<InitResult> Run(ForeignCatalogs found)
    {
        List<Diagnostic> problems = [];
        var draft = FindDraft(found, problems);
        var groups = draft?.Groups.ConvertAll(group => group.ToDefinition()) ?? [];
        problems.AddRange(groups.SelectMany(EntryMaps.CheckForeign));
        if (problems.HasErrors())
            return new Refusal(problems);

        var isFromRc = draft?.Source.Name == found.Rc.Name;
        var options = FirstOptions.For(draft ?? new Draft(found.RootManifest), found, isFromRc, problems);
        // The starter has no place for what is carried over.
        if (draft is null && options.Notes.Count > 0)
            draft = new Draft(found.Pnpm.Document?.File ?? found.RootManifest);

        var missing = SourceFile.Missing(CatalogsFile.UsualName);
        var file = missing.WithText(
            draft is null
                ? DraftWriter.Starter
                : new DraftWriter(draft, options.Value, found.Rc.Document.FirstQuoting).Write()
        );
        List<Diagnostic> rereading = [];
        var created = CatalogsFile.Read(file, rereading)?.QuotedLike(found.Rc.Document);
        if (created is not null && options.IsStrict)
            created = ExceptingLiterals(created, found, options.Notes, rereading);
        if (created is null)
            return new Refusal(
                rereading.ConvertAll(problem => InitProblems.CannotCarryOver(problem, draft!.Source.Name))
            );

        var misread = groups.SelectMany(group => group.Own).FirstOrDefault(entry => !Holds(created.Catalogs, entry));
        if (misread is not null)
            return FileProblems.UnsafeEdit(misread.Location);

        var applied = CatalogEdits.Applying(new CatalogStore(created, found.Rc), created.Catalogs);
        if (applied.IsRefused)
            return applied.Refusal;
        return new InitResult(created, draft?.Source.Name, found.Rc.Name, ChangesRc: applied.Value.Edits.Count > 0)
        {
            Notes = options.Notes,
            Project = ProjectWith(created, found),
            Problems =
            [
                .. problems,
                .. rereading,
                .. LeftToDo.OfOverrides(
                    found,
                    created.Catalogs,
                    isOnYarn: isFromRc || (draft is null && found.Pnpm.Document is null)
                ),
                .. LeftToDo.OfSettings(isFromRc ? null : found.Pnpm.Document),
                .. LeftToDo.OfFindings(ProjectWith(created, found)),
            ],
            Edits =
            [
                new FileEdit(missing, created.Document.File) { CopiesFrom = draft is null ? [] : [draft.Source] },
                .. applied.Value.Edits,
            ],
        };
    }

    private static LoadedProject ProjectWith(CatalogsFile file, ForeignCatalogs found) =>
        new(new CatalogStore(file, found.Rc), found.Pnpm.Workspaces);

    /// <summary>
    /// pnpm's strict mode judges only what is added, so the literals that it has let be must still install.
    /// </summary>
    /// <param name="problems">Those of the file, which are replaced if it changes.</param>
    private static CatalogsFile? ExceptingLiterals(
        CatalogsFile file,
        ForeignCatalogs found,
        List<string> notes,
        List<Diagnostic> problems
    )
    {
        var literals = Validation.FindingsIn(ProjectWith(file, found)).FindAll(finding => finding.IsAboutLiteral);
        if (literals.Count == 0)
            return file;
        notes.Add(InitProblems.ExceptedLiterals(literals.Count));
        problems.Clear();
        var edited = file.WithExceptions(NewException.For(literals.Select(finding => finding.Declared)), problems);
        return edited is null ? null : CatalogsFile.Read(edited, problems);
    }

    private static bool Holds(CatalogSet catalogs, Entry entry) =>
        catalogs.Find(entry.Group, entry.Package)?.Range == entry.Range;

    /// <summary>The rc comes first, because its ranges are the ones that Yarn resolves today.</summary>
    private static Draft? FindDraft(ForeignCatalogs found, List<Diagnostic> problems)
    {
        var pnpm = found.Pnpm;
        var ranges = Declared.In(pnpm.Workspaces).Select(each => each.Range).ToHashSet();
        ranges.UnionWith(found.Overrides.Select(each => each.Range));
        var isOldForm = YamlDrafts.IsOldForm(found.Rc.Document, ranges.Contains("catalog:list"));

        var fromRc = DraftOfRc(found, isOldForm, problems);
        var fromPnpm = pnpm.Document is null ? null : YamlDrafts.Read(pnpm.Document, isOldForm: false, problems);
        var fromBun = new BunDraft(found.RootManifest, problems).Read();
        var drafts = new[] { fromRc, fromPnpm, fromBun }.OfType<Draft>().Where(each => each.Groups.Count > 0).ToList();
        if (drafts.Count == 0)
            return null;

        // A block that was left empty does not stand in the way of a source with entries.
        if (drafts.Exists(each => each.HasEntries))
            drafts.RemoveAll(each => !each.HasEntries);
        var draft = drafts[0];
        problems.AddRange(
            drafts.Skip(1).Select(other => InitProblems.SourceNotRead(other.Source.Name, draft.Source.Name))
        );
        if (draft != fromRc)
            UniteDefault(draft, mayBeReferenced: ranges.Any(IsDefault) || !pnpm.IsComplete);
        if (draft == fromPnpm && found.Unlisted is not null)
            problems.Add(found.Unlisted);
        return draft;

        static bool IsDefault(string range) => GroupName.OfReference(range)?.Text.Trim() == GroupName.Default.Text;
    }

    /// <summary><c>yarn plugin import</c> drops the rc's comments, which the last commit may still have.</summary>
    private static Draft DraftOfRc(ForeignCatalogs found, bool isOldForm, List<Diagnostic> problems)
    {
        var current = YamlDrafts.Read(found.Rc.Document, isOldForm, problems);
        if (found.CommittedRc is null || current.HasComments)
            return current;

        var committed = YamlDrafts.Read(found.CommittedRc.Document, isOldForm, []);
        var hasSameGroups = NamesIn(committed).SetEquals(NamesIn(current));
        // A refusal must point into the file as it is now.
        var isAcceptable = !committed.Groups.SelectMany(group => EntryMaps.CheckForeign(group.ToDefinition())).Any();
        return committed.HasComments && hasSameGroups && isAcceptable ? committed : current;

        static HashSet<GroupName> NamesIn(Draft draft) => [.. draft.Groups.Select(group => group.Name)];
    }

    /// <summary>
    /// In pnpm and Bun <c>catalog:</c> and <c>catalog:default</c> are one catalog. In Yarn they are two, so one becomes
    /// an alias of the other.
    /// </summary>
    private static void UniteDefault(Draft draft, bool mayBeReferenced)
    {
        var named = draft[GroupName.Default];
        var root = draft[GroupName.Root];
        if (named is null)
        {
            draft.AliasesDefault |= root is not null && mayBeReferenced;
        }
        else if (root is null or { Entries.Count: 0 })
        {
            if (root is not null)
                draft.Drop(root, heir: named);
            named.Name = GroupName.Root;
            draft.AliasesDefault = true;
        }
        else if (named.Entries.Count == 0)
        {
            draft.Drop(named, heir: root);
            draft.AliasesDefault = true;
        }
    }
}
