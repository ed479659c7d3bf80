using Catalogs.Files;
using Catalogs.Project;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Setup;

/// <param name="Spec">What the rc had for the plugin.</param>
internal sealed record FoundProject(string Root, string? Spec, string? Checksum);

/// <summary>Runs to find the project, to try what the plugin is about to store there, and again when it has.</summary>
internal static class SetupStep
{
    public static Outcome<Response> Run(Session session, SetupRequest request)
    {
        if (request.Remove)
            return Remove(session);

        session.Lock();
        var project = session.Load(loader => SetupProject.Load(loader, request.Stored));
        if (project.IsRefused)
            return project.Refusal;

        var planned = Setup.Run(project.Value, request);
        if (planned.IsRefused)
            return planned.Refusal;
        if (session.Judge(planned.Value)?.Refusal is { } refusal)
            return refusal;

        var saved = request.Probe ? planned : session.Save(planned);
        if (saved.IsRefused)
            return saved.Refusal;
        var earlier = saved.Value.Earlier;
        return session.Show(
            saved,
            request.Probe ? null : SetupView.Render,
            new FoundProject(saved.Value.Root, earlier?.Spec, earlier?.Checksum)
        );
    }

    /// <summary>The plugin deletes its own files afterwards, so that no rc names a file that is gone.</summary>
    private static Outcome<Response> Remove(Session session)
    {
        var project = session.LoadForEditing(loader => loader.ProjectWithEveryWorkspace());
        if (project.IsRefused)
            return project.Refusal;

        var planned = Removal.Plan(project.Value, session.Folder.Read(IgnoredPlugin.FileName));
        var found = new FoundProject(Machine.SystemPath(session.Folder.Root), null, null);
        return session.Show(session.Save(planned), SetupView.Render, found);
    }
}
