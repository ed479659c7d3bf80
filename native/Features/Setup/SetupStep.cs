using Catalogs.Project;
using Catalogs.Project.Rc;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Setup;

/// <param name="Spec">What the rc had for the plugin.</param>
internal sealed record FoundProject(string Root, string? Spec, string? Checksum);

/// <summary>Runs once to find the project, and again when the plugin has stored itself there.</summary>
internal static class SetupStep
{
    public static Outcome<Response> Run(Session session, SetupRequest request)
    {
        session.Lock();
        var project = session.Load(loader => SetupProject.Load(loader, [PluginEntry.FilePath, .. request.Stored]));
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
            SetupView.Render,
            new FoundProject(saved.Value.Root, earlier?.Spec, earlier?.Checksum)
        );
    }
}
