using Catalogs.Editing;
using Catalogs.Features.Updating;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Planning;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.UpgradeInteractive;

internal sealed record OfferedRows(IReadOnlyList<Row> Rows);

/// <summary>Before and after the screen of <c>yarn upgrade-interactive</c>. The lock is not held in between.</summary>
internal static class ScreenSteps
{
    public static Outcome<Response> Offer(Session session)
    {
        session.Sync();
        var project = session.Load(loader => loader.WholeProject());
        if (project.IsRefused)
            return project.Refusal;
        if (!project.Value.Store.IsUpToDate)
            return project.Value.Store.OutOfDate();

        var result = Screen.Rows(project.Value);
        return session.Show<RowsResult>(result, RowsView.Render, new OfferedRows(result.Rows));
    }

    public static Outcome<Response> Pick(Session session, PicksRequest request)
    {
        var project = session.LoadForEditing(loader => loader.ProjectWithUses());
        if (project.IsRefused)
            return project.Refusal;
        var (store, yarn) = (project.Value.Store, session.RequiredYarn);
        if (request.Picks.Any(pick => store.Catalogs.Find(new GroupName(pick.Catalog), pick.Package) is null))
            return FileProblems.ChangedMeanwhile(store.Name);

        var byYarn = new YarnsEdits(project.Value, yarn.Manifests());
        var goal = new Goal([.. Screen.TargetsOf(store, request.Picks), .. byYarn.Targets]) { BringsAlong = true };
        var facts = Facts.Fetch(byYarn.Project, goal, yarn);
        var consent = Consent.To(goal.Targets.Select(target => target.Package));
        var steps = new UpdateSteps(
            session,
            facts,
            plan => byYarn.With(plan, consent),
            UpgradeProblems.NothingUpdated()
        )
        {
            Start = byYarn.Undone,
        };
        var planned = steps.Settle();

        if (planned.IsRefused)
            return planned.Refusal;

        var result = Update.ForInstall(store, planned.Value, byYarn.Memory, store.Warnings);
        return session.Commit<UpdateResult>(result, UpdateView.Render);
    }
}
