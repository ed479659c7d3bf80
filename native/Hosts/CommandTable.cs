using Catalogs.Commands;

namespace Catalogs.Hosts;

internal static class CommandTable
{
    /// <summary>In the order of the command line's help.</summary>
    public static IReadOnlyList<Command> All { get; } =
    [
        new ApplyCommand(),
        new ValidateCommand(),
        new PullCommand(),
        new MergeCommand(),
        new InitCommand(),
        new MigrateCommand(),
        new InlineCommand(),
        new ListCommand(),
        new WhyCommand(),
        new PruneCommand(),
        new DiffCommand(),
        new OutdatedPrepareCommand(),
        new OutdatedCommand(),
        new InstallCommand(),
        new AddPrepareCommand(),
        new AddCommand(),
        new AddDefaultCommand(),
        new UpBeginCommand(),
        new UpPrepareCommand(),
        new UpCommand(),
        new UpgradeCommand(),
        new UpgradePrepareCommand(),
        new CarryCommand(),
        new PackCommand(),
        new ChangedCommand(),
        new SyncCommand(),
    ];

    public static Command? Find(string name) => All.FirstOrDefault(command => command.Name == name);
}
