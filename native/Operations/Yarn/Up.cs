using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;

namespace Catalogs.Operations.Yarn;

internal sealed record UpRequest : YarnsMemory
{
    /// <summary>The look-ups of <see cref="UpPrepare"/>, answered.</summary>
    public IReadOnlyList<Lookup> Lookups
    {
        get => field ?? [];
        init;
    }
}

/// <param name="File">Where the catalogs are edited.</param>
/// <param name="AtInstall">For the validation step of the install that follows.</param>
internal sealed record UpResult(string File, IReadOnlyList<Change> Changes, IReadOnlyList<Diagnostic> AtInstall)
    : Result;

/// <summary>The last step of <c>yarn up</c>: each entry gets its new range, in the group that defines it.</summary>
internal static class Up
{
    public static Outcome<UpResult> Run(LoadedWorkspace loaded, UpRequest request)
    {
        var store = loaded.Store;
        if (!store.IsUpToDate)
            return store.OutOfDate();

        List<Change> changes = [];
        foreach (var lookup in request.Lookups)
        {
            var entry = lookup.EntryIn(store.Catalogs);
            if (entry is null || lookup.Result is null)
                continue;
            var range = Updated(entry, lookup.Result, loaded.Current.Path);
            if (range != entry.Range)
                changes.Add(new Change(entry.Group, entry.Package, entry.Range, range));
        }

        var planned = CatalogEdits.Changing(store, changes);
        if (planned.IsRefused)
            return planned.Refusal;

        var check = new InstallCheck(store, planned.Value.Catalogs, request.ReadWorkspaces(), request.Unresolved);
        return new UpResult(store.Name, changes, [.. store.Warnings, .. check.Describe(check.Findings())])
        {
            Edits = planned.Value.Edits,
            Staging = Staging.Of(store.Catalogs, planned.Value.Catalogs, []),
        };
    }

    /// <summary>
    /// A literal goes behind the entry's own <c>npm:</c> or alias; any other range replaces it whole.
    /// </summary>
    private static string Updated(Entry entry, string result, string workspacePath)
    {
        var prefix = Ranges.ParseRegistry(entry.Package, entry.Range)?.Prefix;
        if (string.IsNullOrEmpty(prefix) || !Ranges.IsLiteral(result))
            return PathRanges.Move(result, workspacePath, ".");
        return prefix + Ranges.ParseRegistry(entry.Package, result)!.Selector;
    }
}
