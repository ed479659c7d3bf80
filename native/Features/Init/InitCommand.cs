using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Init;

internal sealed class InitOptions : CheckableOptions;

internal sealed class InitCommand : Command<InitOptions>
{
    public override Help Help { get; } =
        new(
            "init",
            Topic.AdoptOrLeave,
            "Create catalogs.yml from Yarn's, pnpm's or Bun's catalogs",
            "Takes the catalogs of `.yarnrc.yml`, `pnpm-workspace.yaml` or Bun's `package.json`, with their "
                + "comments, and applies them. It never overwrites a `catalogs.yml`.",
            ("Start using catalogs.yml", "init")
        );

    protected override Outcome<Response> Run(Session session, InitOptions options)
    {
        session.Lock();
        var found = session.Load(loader => loader.ForeignCatalogs());
        if (found.IsRefused)
            return found.Refusal;

        return session.Commit(Initialise.Run(found.Value), InitView.Render);
    }
}
