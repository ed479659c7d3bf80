using Catalogs.Editing;
using Catalogs.Rules;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Features.Install;

internal sealed record InstallRequest : YarnsMemory
{
    /// <summary>Whether this is <c>--mode=update-lockfile</c>.</summary>
    public bool UpdatesLockfileOnly { get; init; }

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

        var check = new InstallCheck(store.Value, store.Value.Catalogs, request.ReadWorkspaces(), request);
        var ofRc = InstallCheck.OfRc(store.Value, request.UpdatesLockfileOnly);
        return session.Show<Result>(new Result { Problems = [.. ofRc, .. check.Describe(check.Findings())] });
    }

    public static Outcome<Response> Unlinked(Session session, UnlinkedRequest request)
    {
        var store = session.Load(loader => loader.Catalogs());
        if (store.IsRefused)
            return store.Refusal;
        return session.Show<Result>(UnlinkedReferences.In(store.Value, request));
    }
}
