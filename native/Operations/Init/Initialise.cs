using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Init;

/// <summary>Writes a first catalogs.yml from the catalogs that the project has, and applies it.</summary>
internal static class Initialise
{
    private static readonly GroupName Default = new("default");

    public static Outcome Run(Invocation run)
    {
        var (project, report) = (run.Project, run.Report);
        if (
            Array.Find([CatalogsFile.UsualName, CatalogsFile.OtherName], name => Path.Exists(project.PathOf(name))) is
            { } existing
        )
            return run.Refuse(CommandProblems.AlreadyInitialised(existing));
        if (run.Reporting(problems => RcFile.Read(project.Read(project.RcName), problems)) is not { } rc)
            return Outcome.None;

        var draft = run.Reporting(problems => FindDraft(project, rc, problems));
        report.Add(draft?.Groups.SelectMany(group => EntryMaps.CheckForeign(group.ToDefinition())) ?? []);
        if (report.Failed)
            return Outcome.None;

        var missing = SourceFile.Missing(CatalogsFile.UsualName);
        var file = missing.WithText(draft is null ? DraftWriter.Starter : new DraftWriter(draft).Write());
        List<Diagnostic> rereading = [];
        if (CatalogsFile.Read(file, rereading) is not { } source)
            return run.Refuse(
                rereading.Select(problem => CommandProblems.CannotCarryOver(problem, draft!.Source.Name))
            );
        if (
            draft
                ?.Groups.SelectMany(group => group.ToDefinition().Own)
                .FirstOrDefault(entry => source.Catalogs.Find(entry.Group, entry.Package)?.Range != entry.Range) is
            { } changed
        )
            return run.Refuse(FileProblems.UnsafeEdit(changed.Location));

        var store = new CatalogStore(source, rc);
        if (run.Reporting(problems => store.PlanRc(source.Catalogs, problems)) is not { } rcEdits)
            return Outcome.None;

        report.Add(rereading);
        foreach (var group in source.Catalogs.Groups)
            report.Add(new GroupRecord(group.Name.ToString(), group.Parent?.Name.ToString(), group.Entries.Count));
        var entries = source.Catalogs.Groups.Sum(group => group.Own.Count);
        var what = draft is null
            ? $"a starter {file.Name}"
            : $"{file.Name} from {draft.Source.Name}, with {Phrases.Count(entries, "entry", "entries")} in {Phrases.Count(source.Catalogs.Groups.Count, "group")}";
        if (run.Request.Check)
        {
            report.Add(CommandProblems.WorkToDo($"Would create {what}", "init"));
        }
        else
        {
            report.Info($"{"✓":green} Created {what}");
            if (rcEdits.Count > 0)
                report.Info($"{"✓":green} Applied {Apply.Summary(source.Catalogs)} to {rc.Name}");
            if (draft is not null && draft.Source.Name != rc.Name)
                report.Info($"Yarn does not read the catalogs in {draft.Source.Name}; you can remove them there.");
        }
        return new Outcome { Edits = [new FileEdit(missing, file), .. rcEdits] };
    }

    /// <summary>The rc comes first, because its ranges are the ones that Yarn resolves today.</summary>
    private static Draft? FindDraft(ProjectFolder project, RcFile rc, List<Diagnostic> problems)
    {
        var pnpm = PnpmWorkspace.Read(project, problems);
        var ranges = pnpm
            .Workspaces.SelectMany(workspace => workspace.Dependencies)
            .Select(dependency => dependency.Range)
            .ToHashSet();

        List<Draft?> sources =
        [
            YamlDrafts.Read(rc.Document, YamlDrafts.IsOldForm(rc.Document, ranges.Contains("catalog:list")), problems),
            pnpm.Document is null ? null : YamlDrafts.Read(pnpm.Document, isOldForm: false, problems),
            new BunDraft(project.Read(ProjectFolder.ManifestName), problems).Read(),
        ];
        if (sources.OfType<Draft>().Where(each => each.Groups.Count > 0).ToList() is not [var draft, .. var others])
            return null;

        problems.AddRange(others.Select(other => CommandProblems.SourceNotRead(other.Source.Name, draft.Source.Name)));
        if (draft != sources[0])
            UniteDefault(draft, mayBeReferenced: ranges.Contains(Default.Reference) || !pnpm.IsComplete);
        if (draft == sources[1] && pnpm.Unlisted(new WorkspaceReader(project).Discover()) is { } unlisted)
            problems.Add(unlisted);
        return draft;
    }

    /// <summary>In pnpm <c>catalog:</c> and <c>catalog:default</c> are one catalog. In Yarn they are two, so one becomes an alias of the other.</summary>
    private static void UniteDefault(Draft draft, bool mayBeReferenced)
    {
        var (root, named) = (draft[GroupName.Root], draft[Default]);
        draft.AliasesDefault = root is null ? named is not null : named is null && mayBeReferenced;
        if (root is null)
            named?.Name = GroupName.Root;
    }
}
