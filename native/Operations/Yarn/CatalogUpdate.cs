using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

/// <summary>The base of the results that give entries new ranges, which Yarn then installs.</summary>
internal abstract record CatalogUpdate : Result
{
    /// <summary>Where the catalogs are edited.</summary>
    public string File { get; init; } = "";
    public IReadOnlyList<Change> Changes { get; init; } = [];

    /// <summary>The entries that keep held groups where they are.</summary>
    public IReadOnlyList<Change> Overrides { get; init; } = [];
    public IReadOnlyList<HeldEntry> Held { get; init; } = [];

    /// <summary>For the validation step of the install that follows.</summary>
    public IReadOnlyList<Diagnostic> AtInstall { get; init; } = [];

    /// <param name="rewrites">Edits of the manifests in Yarn's memory that go with the updates.</param>
    public static Outcome<T> Plan<T>(
        CatalogStore store,
        YarnsMemory memory,
        List<EntryUpdate> updates,
        List<Rewrite> rewrites
    )
        where T : CatalogUpdate, new()
    {
        var changes = updates.Select(update => update.Change).OfType<Change>().ToList();
        var invalid = changes
            .SelectMany(change => EntryMaps.Check(new Entry(change.Group, change.Package, change.To!)))
            .ToList();
        if (invalid.Count > 0)
            return new Refusal(invalid);
        var overrides = updates.SelectMany(update => update.Overrides).ToList();
        var planned = CatalogEdits.Giving(
            store,
            store.Catalogs.With([.. store.Catalogs.WithCopies(changes), .. overrides])
        );
        if (planned.IsRefused)
            return planned.Refusal;

        var workspaces = Rewrite.Apply(memory.ReadWorkspaces(), rewrites);
        var check = new InstallCheck(store, planned.Value.Catalogs, workspaces, memory);
        var notices = updates.Select(update => update.Notice).OfType<Diagnostic>();
        var overruled = Overruled(store.Catalogs, planned.Value.Catalogs, workspaces);
        return new T
        {
            File = store.Name,
            Changes = changes,
            Overrides = overrides,
            Held = [.. updates.Select(update => update.Held).OfType<HeldEntry>()],
            AtInstall = [.. store.Warnings, .. check.Describe(check.Findings())],
            Problems = [.. notices.Concat(overruled).Distinct()],
            Edits = planned.Value.Edits,
            Staging = Staging.Of(store.Catalogs, planned.Value.Catalogs, rewrites),
        };
    }

    /// <summary>A warning for each resolution that keeps a new range from being installed.</summary>
    private static IEnumerable<Diagnostic> Overruled(CatalogSet before, CatalogSet after, List<Workspace> workspaces)
    {
        var resolutions = new Resolutions(workspaces);
        foreach (var (workspace, dependency) in Declared.In(workspaces))
        {
            var resolution = resolutions.Outlasting(workspace, dependency);
            if (resolution is null)
                continue;
            var old = before.FindReferenced(dependency.Range, dependency.Key);
            var entry = after.FindReferenced(dependency.Range, dependency.Key);
            if (entry?.Range != old?.Range)
                yield return CommandProblems.ResolutionOverrules(resolution);
        }
    }
}
