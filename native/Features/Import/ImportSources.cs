using Catalogs.Editing;
using Catalogs.Editing.Imports;
using Catalogs.Messages;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Import;

/// <summary>Adds a source or moves the pins, and applies what they give.</summary>
internal static class ImportSources
{
    public static Outcome<NewPins> Run(ImportingProject project, ImportOptions options, IYarn? yarn)
    {
        var typed = TypedSource.Read(project, options, yarn);
        if (typed.IsRefused)
            return typed.Refusal;
        var (imports, named) = typed.Value;
        if (imports.Count == 0 && !project.Lock.File.Exists)
            return ImportProblems.NoImports(project.Source.Name);

        var pinning = new Pinning(project, imports, named.ToHashSet().Contains, yarn);
        var planned = NewPins.Plan(
            project,
            imports,
            pinning,
            startsAnew: options.Source is null,
            options.Force,
            editsDefault: true
        );
        if (planned.IsRefused)
            return planned.Refusal;

        // A check that could not be made has not passed, and a command that could do nothing has not worked.
        var severity = !options.Check && pinning.Unchecked.Count < named.Count ? Severity.Warning : Severity.Error;
        var left = pinning.Unchecked.ConvertAll(import => ImportProblems.NeedsYarn(import, severity));
        if (left.HasErrors())
            return new Refusal(left);
        var changed = planned.Value.Changes.Select(change => change.Package);
        var result = planned.Value with
        {
            Problems = [.. planned.Value.Problems, .. left],
            Consent = Consent.To(options.Force ? changed : [], options.Force),
        };
        return project.HasRcEdits
            ? result with
            {
                Problems = [.. result.Problems, ImportProblems.NotApplied(project.Project.Store.Rc.Name)],
            }
            : Applying(project.Project, result, installs: yarn is not null && !options.Check);
    }

    private static Outcome<NewPins> Applying(LoadedProject before, NewPins result, bool installs)
    {
        var store = result.After.Store;
        var applied = CatalogEdits.Applying(store, store.Catalogs);
        if (applied.IsRefused)
            return applied.Refusal;

        var rc = applied.Value.Edits is [var edit]
            ? RcFile.Read(edit.After, [])! with
            {
                Settings = store.Rc.Settings,
            }
            : store.Rc;
        var after = result.After with { Store = store.After(store.Source, rc) };
        var planned = new RegroupResult(after)
        {
            Edits = [.. result.Edits, .. applied.Value.Edits],
            Staging = store.Drift.Count == 0 ? null : Staging.Of(store.Rc.Catalogs, store.Catalogs, []),
            Problems = result.Problems,
        };
        var finished = Regrouping.Finish(before, planned, installs);
        return finished.IsRefused
            ? finished.Refusal
            : result with
            {
                Edits = finished.Value.Edits,
                Staging = finished.Value.Staging,
                AtInstall = finished.Value.AtInstall,
                Problems = finished.Value.Problems,
            };
    }
}
