using System.Reflection;
using Catalogs.Sessions;
using Cocona;

namespace Catalogs.Features.Setup;

internal sealed class SetupOptions : CommandOptions
{
    [Option(Description = "Store only these engines, separated by commas; or all, or none"), HasDefaultValue]
    public string[] Keep { get; init; } = [];

    [Option(Description = "Where to fetch engines: the plugin file's URL, or npm:<package>"), HasDefaultValue]
    public string? From { get; init; }

    [Option(Description = "Take the plugin and catalogs.yml out, and leave the catalogs in the rc")]
    public bool Remove { get; init; }
}

/// <summary>The plugin file runs this one itself, and sends <see cref="SetupStep"/> its part.</summary>
internal sealed class SetupCommand : Command
{
    public override Help Help { get; } =
        new(
            "setup",
            Topic.AdoptOrLeave,
            "Store the plugin in a project, or upgrade it, and run init if need be",
            "'setup' runs without Yarn, from the version that you want: 'node <checkout>/bundles/catalogs.cjs setup'.",
            ("Store every engine", "setup"),
            ("Store one", "setup --keep=portable"),
            ("Store none", "setup --keep=none --from=npm:@acme/catalogs"),
            ("Uninstall the plugin", "setup --remove")
        )
        {
            Availability = Availability.Standalone,
        };

    public override MethodInfo Signature => SignatureOf<SetupOptions>();
}
