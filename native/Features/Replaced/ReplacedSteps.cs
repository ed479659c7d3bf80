using Catalogs.Editing;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Replaced;

/// <summary>Our part in <c>yarn version</c> and <c>yarn patch-commit</c>.</summary>
internal static class ReplacedSteps
{
    /// <summary>They change other files before they come to the ranges, when it would be too late to refuse.</summary>
    public static Outcome<Response> Sync(Session session)
    {
        var store = session.SyncAtOnce();
        if (store.IsRefused)
            return store.Refusal;
        return store.Value.IsUpToDate ? session.Show<Result>(new Result()) : store.Value.OutOfDate();
    }

    public static Outcome<Response> Run(Session session, ReplacedRequest request)
    {
        session.Lock();
        var store = session.Load(loader => loader.Catalogs());
        if (store.IsRefused)
            return store.Refusal;
        if (!store.Value.IsUpToDate)
            return store.Value.OutOfDate();

        return session.Commit(ReplacedReferences.Run(store.Value, request), ReplacedView.Render);
    }
}
