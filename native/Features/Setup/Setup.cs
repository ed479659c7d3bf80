using Catalogs.Editing;
using Catalogs.Features.Init;
using Catalogs.Project;
using Catalogs.Project.Rc;
using Catalogs.Text;

namespace Catalogs.Features.Setup;

/// <summary>The plugin file stores itself and its engines, since only it has them. The rest is done here.</summary>
internal sealed record SetupRequest
{
    /// <summary>Only find out whether it would work, and where.</summary>
    public bool Probe { get; init; }

    /// <summary>Take the plugin out, as <see cref="Removal"/> does.</summary>
    public bool Remove { get; init; }

    /// <summary>The plugin's URL, for the rc.</summary>
    public string? Spec { get; init; }
    public string? Checksum { get; init; }

    /// <summary>The plugin and the files beside it, from the project's root. Empty until they are known.</summary>
    public IReadOnlyList<string> Stored
    {
        get => field ?? [];
        init;
    }

    /// <summary>Where each machine fetches its engine, if none is stored.</summary>
    public string? FetchedFrom { get; init; }
}

/// <param name="Earlier">What the rc had for the plugin.</param>
/// <param name="Init">Null if there was a catalogs.yml.</param>
internal sealed record SetupResult(SetupRequest Request, string Root, PluginEntry? Earlier, InitResult? Init) : Result
{
    public IReadOnlyList<string> ToCommit { get; init; } = [];

    /// <summary>The .gitignore files that got lines for the plugin.</summary>
    public IReadOnlyList<string> Unignoring { get; init; } = [];

    /// <inheritdoc cref="SetupProject.RenovateConfig"/>
    public string? RenovateConfig { get; init; }

    /// <summary>Whether the catalogs are new, and <c>migrate</c> would add to them.</summary>
    public bool CanMigrate =>
        Init is not null
        && Migrate.Migrate.Plan(Init.Project, new(), canLock: false, new Dictionary<string, string>()).Value
            is { Rewrites: [_, ..] };
}

/// <summary>Runs <c>init</c> if there is no catalogs.yml, and adds the plugin to the rc.</summary>
internal static class Setup
{
    public static Outcome<SetupResult> Run(SetupProject project, SetupRequest request)
    {
        if (project.Foreign is null)
            return AddPlugin(project, request, null);
        var init = Initialise.Run(project.Foreign);
        return init.IsRefused ? init.Refusal : AddPlugin(project, request, init.Value);
    }

    private static Outcome<SetupResult> AddPlugin(SetupProject project, SetupRequest request, InitResult? init)
    {
        var before = project.Rc.Document;
        var initEdits = init?.Edits ?? [];
        var applied = initEdits.FirstOrDefault(edit => edit.After.Name == project.Rc.Name)?.After;
        List<Diagnostic> problems = [];
        var rc = applied is null ? before : RcFile.Read(applied, [])!.Document;
        if (new PluginEntry(request.Spec, request.Checksum).WriteTo(rc, problems) is not { } after)
            return new Refusal(problems);

        List<FileEdit> edits = [.. initEdits.Where(edit => edit.After.Name != after.Name)];
        if (after.Text != before.File.Text)
            edits.Add(new FileEdit(before.File, after));

        // Yarn fetches a plugin that has a URL, and the plugin then fetches this machine's engine.
        var ignored = project.Ignored;
        var isFetched = request.Spec is not null && ignored.Rules.Exists(rule => rule.Path == PluginEntry.FilePath);
        if (!isFetched && ignored.Rules.Find(rule => rule.IsPersonal) is { } personal)
            return SetupProblems.Ignored(personal);

        var unignoring = isFetched ? [] : ignored.IgnoreFiles;
        edits.AddRange(unignoring.Select(file => IgnoreLines.AddTo(file, ignored.HiddenFolders)));
        return new SetupResult(request, project.Root, PluginEntry.In(before), init)
        {
            Edits = edits,
            Unignoring = unignoring.ConvertAll(file => file.Name),
            RenovateConfig = project.RenovateConfig,
            ToCommit = [.. edits.Select(edit => edit.After.Name), .. isFetched ? [] : new[] { ".yarn/plugins" }],
        };
    }
}
