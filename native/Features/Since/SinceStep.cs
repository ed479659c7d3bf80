using Catalogs.Editing;
using Catalogs.Project.History;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Since;

/// <summary>Our part in <c>--since</c> and <c>version check</c>.</summary>
internal static class SinceStep
{
    public static Outcome<Response> Run(Session session, ChangedRequest request)
    {
        var comparison = session.Load(loader =>
            new HistoryLoader(loader).ForYarn(request.BaseRefs, request.Workspaces)
        );
        if (comparison.IsRefused)
            return comparison.Refusal;
        return session.Show<Result>(new Result(), data: Changed.In(comparison.Value));
    }
}
