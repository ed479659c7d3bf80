using Catalogs.Features.Get;
using Catalogs.Output;
using Catalogs.Project;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Commands;

internal sealed class GetCommand : Command<CatalogStore, GetRequest, GetResult>
{
    public override string Name => "get";

    [Command("get", Description = "Print a package's range in a group")]
    [Examples("catalogs get react", "catalogs get react --catalog=root/next")]
    public Outcome<Call> FromCommandLine(
        [Argument(Description = "The package's name")] string package,
        [Option(Description = Flags.JsonHelp)] bool json,
        [Option(Description = Flags.CwdHelp)] string cwd = ".",
        [Option(Description = "The group to look in, instead of root")] string? catalog = null
    ) => Calling(new GetRequest(package, catalog), new Flags(cwd, json));

    protected override CatalogStore? Load(ProjectLoader loader, GetRequest request) => loader.Catalogs();

    protected override Outcome<GetResult> Decide(CatalogStore store, GetRequest request) =>
        GetEntry.Run(store, request);

    protected override void Render(GetResult result, Report report) => GetView.Render(result, report);
}
