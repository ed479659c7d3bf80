using Catalogs.Sessions;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Features.Get;

internal sealed class GetOptions : CommandOptions
{
    [Argument(Description = "The package's name")]
    public string Package { get; init; } = "";

    [Option(Description = "The group to look in, instead of root"), HasDefaultValue]
    public string? Catalog { get; init; }
}

internal sealed class GetCommand : Command<GetOptions>
{
    public override Help Help { get; } =
        new(
            "get",
            Topic.LookAround,
            "Print a package's range in a group",
            "Prints the range and nothing else, for scripts. Exits 1 if the group has no such entry.",
            ("Read an entry", "get react --catalog=root/next")
        )
        {
            Ending = Ending.Print,
        };

    protected override Outcome<Response> Run(Session session, GetOptions options)
    {
        var store = session.Load(loader => loader.Catalogs());
        if (store.IsRefused)
            return store.Refusal;

        return session.Show(GetEntry.Run(store.Value, options), GetView.Render);
    }
}
