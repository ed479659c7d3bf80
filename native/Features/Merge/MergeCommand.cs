using Catalogs.Disk;
using Catalogs.Project.History;
using Catalogs.Sessions;
using Catalogs.Text;

namespace Catalogs.Features.Merge;

internal sealed class MergeOptions : CommandOptions;

internal sealed class MergeCommand : Command<MergeOptions>
{
    public override Help Help { get; } =
        new(
            "merge",
            Topic.KeepTheRcUpToDate,
            "Settle git conflicts in the catalogs, entry by entry",
            "While the rc has markers Yarn cannot start: run `node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs "
                + "merge`.",
            ("Merge catalogs.yml and the rc", "merge")
        );

    protected override Outcome<Response> Run(Session session, MergeOptions options)
    {
        session.Lock();
        var project = new MergeLoader(session.Folder).Load(() => UpToDateRecord.Read(session.Folder));
        return session.Commit(MergeFiles.Run(project), MergeView.Render);
    }
}
