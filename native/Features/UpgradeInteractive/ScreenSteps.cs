using Catalogs.Editing;
using Catalogs.Features.Upgrade;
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

        var memory = yarn.Manifests();
        var goal = new Goal(Screen.TargetsOf(store, request.Picks))
        {
            Literals = Update.ChangedIn(project.Value, memory),
        };
        var picked = request
            .Picks.Select(pick => pick.Package)
            .Concat(goal.Literals.Select(each => each.Dependency.Key));
        var facts = Facts.Fetch(project.Value, goal, yarn);
        var (plan, planned) = UpdateSteps.Plan(session, facts, plan =>
            Update.Beside(store, plan, memory, goal.Literals, Consent.To(picked))
        );
        if (plan.Failures.Count > 0)
            return Update.Refuse(plan, UpgradeProblems.NothingUpdated());

        if (planned.IsRefused)
            return planned.Refusal;

        var result = Update.ForInstall(store, planned.Value, memory, store.Warnings);
        return session.Commit<UpdateResult>(result, UpdateView.Render);
    }
}
