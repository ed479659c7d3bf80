using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Setup;

/// <param name="Rc">The name of the rc.</param>
/// <param name="Settings">What only catalogs.yml said, and so no longer holds.</param>
/// <param name="Comments">How many the rc gains.</param>
internal sealed record RemovalResult(string Rc, List<string> Deleted, List<string> Settings, int Comments) : Result;

/// <summary><c>setup --remove</c>: leaves the project to Yarn's own catalogs, with the same versions.</summary>
internal static class Removal
{
    public static Outcome<RemovalResult> Plan(LoadedProject project, SourceFile gitignore)
    {
        var (source, rc) = project.Store;
        if (source is null && PluginEntry.In(rc.Document) is null)
            return new RemovalResult(rc.Name, [], [], 0);
        if (NeedingPlugin(project) is [_, ..] needing)
            return new Refusal(needing);

        List<Diagnostic> problems = [];
        if (PluginEntry.RemoveFrom(rc.Document, problems) is not { } without)
            return new Refusal(problems);
        var comments = new ReturnedComments(source?.Document, without);
        if (comments.Write(problems) is not { } after)
            return new Refusal(problems);

        // The rc goes first: whatever is left after a kill, Yarn starts.
        List<SourceFile> deleted = source is null ? [] : [source.Document.File, source.Lock.File];
        deleted.RemoveAll(file => !file.Exists);
        List<FileEdit> edits =
        [
            new(rc.Document.File, after) { CopiesFrom = deleted },
            .. deleted.Select(file => new FileEdit(file, SourceFile.Missing(file.Name))),
        ];
        if (IgnoreLines.RemoveFrom(gitignore) is { } ignoring)
            edits.Add(ignoring);

        var settings = SettingsIn(source?.Document.Root as YamlMap);
        if (source?.Catalogs.Groups.Exists(group => group.Parent is not null) == true)
            settings.Add("inheritance between groups");
        return new RemovalResult(rc.Name, deleted.ConvertAll(file => file.Name), settings, comments.Count)
        {
            Edits = edits.FindAll(edit => edit.ChangesBytes),
        };
    }

    private static List<string> SettingsIn(YamlMap? root) =>
        [
            .. ((root?["options"] as YamlMap)?.Entries ?? []).Keys.Select(key => $"options.{key}"),
            .. (root?.Entries ?? []).Keys.Where(key => key is not ("options" or "list")),
        ];

    private static List<Diagnostic> NeedingPlugin(LoadedProject project)
    {
        var isYarn410 = IsOnYarn410(project);
        List<Diagnostic> problems = [];
        foreach (var (workspace, dependency) in Declared.In(project.Workspaces))
        {
            if (WhyItNeedsPlugin(workspace, dependency) is { } why)
                problems.Add(SetupProblems.NeedsPlugin(workspace, dependency, why));
        }

        return problems;

        string? WhyItNeedsPlugin(Workspace workspace, Dependency dependency) =>
            dependency switch
            {
                { Reference: null } => null,
                { Field: Field.Resolutions } when !workspace.IsRoot => null,
                _ when !Ranges.IsReference(dependency.Range) =>
                    "inside a patch, which only the plugin resolves. Write the version there.",
                { Field: Field.Resolutions } => "in a resolution, which only the plugin resolves. "
                    + Inline(dependency),
                { Field: Field.PeerDependencies } => "as a peer, which Yarn alone rewrites to \"*\". "
                    + Inline(dependency),
                { Key: "typescript" or "resolve" or "fsevents" } when isYarn410 =>
                    "and Yarn patches it, which 4.10 cannot do alone. Update Yarn, or write a range.",
                _ => null,
            };

        static string Inline(Dependency dependency) =>
            $"Write a range, or run {Shell.Command($"yarn catalogs inline {dependency.Package}")}.";
    }

    /// <summary>There is no Yarn to ask, so this goes by the release that the project names.</summary>
    private static bool IsOnYarn410(LoadedProject project)
    {
        if (
            (project.Store.Rc.Document.Root as YamlMap)?["yarnPath"] is YamlScalar path
            && path.Value.Contains("yarn-4.")
        )
            return path.Value.Contains("yarn-4.10.");
        return project.Workspaces.Find(workspace => workspace.IsRoot)?.Manifest?.Text.Contains("\"yarn@4.10.") == true;
    }
}
