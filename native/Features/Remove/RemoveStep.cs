using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Remove;

/// <summary>Our part in <c>yarn remove</c>, once it has edited the manifests in memory.</summary>
internal static class RemoveStep
{
    public static Outcome<Response> Run(Session session, RemovedRequest request)
    {
        session.Lock();
        var store = session.Load(loader => loader.Catalogs());
        // If nothing is to be pruned, the install that follows sees to the rc.
        var project = store.Value is { Policy.PrunesOnRemove: false }
            ? session.Load(loader => loader.ProjectToPrune())
            : session.LoadForEditing(loader => loader.ProjectToPrune(), mayPin: true);
        if (project.IsRefused)
            return project.Refusal;

        return session.Commit(Removed.Run(project.Value, request), RemovedView.Render);
    }
}
