using Catalogs.Editing;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Rules;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Install;

internal sealed record InstallRequest : YarnsMemory
{
    /// <summary>Whether this is <c>--mode=update-lockfile</c>.</summary>
    public bool UpdatesLockfileOnly { get; init; }

    /// <summary>Whether this is <c>--mode=skip-build</c>.</summary>
    public bool SkipsBuilds { get; init; }

    /// <summary>Whether this install may write, and its caller will tell Yarn of catalogs that get applied.</summary>
    public bool MayApply { get; init; }
}

/// <summary>The validation step of an install.</summary>
internal static class InstallStep
{
    /// <summary>An rc that is out of date is one of its findings.</summary>
    public static Outcome<Response> Run(Session session, InstallRequest request)
    {
        var store = request.MayApply ? session.SyncAtOnce() : session.Load(loader => loader.Catalogs());
        if (store.IsRefused)
            return store.Refusal;

        var check = new InstallCheck(store.Value, store.Value.Catalogs, request.ReadWorkspaces(), request)
        {
            OnlyWarns = request.UpdatesLockfileOnly,
        };
        var ofRc = OfRc(store.Value, request);
        return session.Show<Result>(new Result { Problems = [.. ofRc, .. check.Describe(check.Findings())] });
    }

    /// <summary>Before Yarn reads a project in which a killed command may have left its trial.</summary>
    public static Outcome<Response> PutBack(Session session)
    {
        // This Yarn may have the lock already, through another engine.
        if (session.HasAbandonedEdits)
            session.Lock();
        return session.Show<Result>(new Result());
    }

    public static Outcome<Response> Unlinked(Session session, UnlinkedRequest request)
    {
        var store = session.Load(loader => loader.Catalogs());
        if (store.IsRefused)
            return store.Refusal;
        return session.Show<Result>(UnlinkedReferences.In(store.Value, request));
    }

    /// <summary>
    /// Where the cache is committed, Renovate follows its edit of the rc with <c>--mode=skip-build</c>.
    /// </summary>
    private static IEnumerable<Diagnostic> OfRc(CatalogStore store, InstallRequest request)
    {
        var mayBeRenovate = request is { SkipsBuilds: true, MayApply: true };
        return mayBeRenovate && store.WhichWasEdited() == Edited.OnlyRc
            ? [store.OutOfDate(Edited.OnlyRc) with { Severity = Severity.Warning }]
            : InstallCheck.OfRc(store, request.UpdatesLockfileOnly);
    }
}
