using Catalogs.Commands;
using Catalogs.Features.Replaced;

namespace Catalogs.Hosts;

internal static class CommandTable
{
    /// <summary>In the order of the command line's help.</summary>
    public static IReadOnlyList<Command> Current { get; } =
    [
        new SetupCommand(),
        new ApplyCommand(),
        new ValidateCommand(),
        new PullCommand(),
        new MergeCommand(),
        new InitCommand(),
        new MigrateCommand(),
        new InlineCommand(),
        new SetCommand(),
        new UseCommand(),
        new MoveCommand(),
        new GetCommand(),
        new ListCommand(),
        new WhyCommand(),
        new PruneCommand(),
        new DiffCommand(),
        new ImportCommand(),
        new ExportCommand(),
        new InstallCommand(),
        new AddCommand(),
        new UpCommand(),
        new UpgradeCommand(),
        new OutdatedCommand(),
        new AuditCommand(),
        new RowsCommand(),
        new PicksCommand(),
        new ReplacedCommand<ReplacedRequest>(),
        new RemovedCommand(),
        new PackCommand(),
        new UnlinkedCommand(),
        new ChangedCommand(),
        new SyncCommand(),
    ];

    /// <summary>
    /// With the steps that older plugins take, where today's sends one request and answers questions.
    /// </summary>
    public static IReadOnlyList<Command> All { get; } = Current;

    public static Command? Find(string name) => All.FirstOrDefault(command => command.Name == name);
}
