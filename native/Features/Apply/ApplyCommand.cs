using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Apply;

internal sealed class ApplyOptions : CheckableOptions;

internal sealed class ApplyCommand : Command<ApplyOptions>
{
    public override Help Help { get; } =
        new(
            "apply",
            Topic.KeepTheRcUpToDate,
            "Write the groups of catalogs.yml to .yarnrc.yml",
            "Writes `root` to `catalog:` and the other groups, flattened, to `catalogs:`. Only the lines that "
                + "change are touched.",
            ("Apply catalogs.yml", "apply"),
            ("Fail if .yarnrc.yml is out of date", "apply --check")
        );

    protected override Outcome<Response> Run(Session session, ApplyOptions options)
    {
        session.Lock();
        var store = session.Load(loader => loader.CatalogsWithSource(overMarkers: true));
        if (store.IsRefused)
            return store.Refusal;

        return session.Commit(Apply.Run(store.Value), ApplyView.Render);
    }
}
