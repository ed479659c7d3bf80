using Catalogs.Features.Apply;
using Catalogs.Features.Audit;
using Catalogs.Features.Diff;
using Catalogs.Features.Export;
using Catalogs.Features.Get;
using Catalogs.Features.Import;
using Catalogs.Features.Init;
using Catalogs.Features.Inline;
using Catalogs.Features.List;
using Catalogs.Features.Merge;
using Catalogs.Features.Migrate;
using Catalogs.Features.Move;
using Catalogs.Features.Outdated;
using Catalogs.Features.Prune;
using Catalogs.Features.Pull;
using Catalogs.Features.Set;
using Catalogs.Features.Setup;
using Catalogs.Features.Upgrade;
using Catalogs.Features.Use;
using Catalogs.Features.Validate;
using Catalogs.Features.Why;
using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yarn;
using Cocona.Builder;
using Cocona.Builder.Metadata;
using Cocona.Command;
using Cocona.Command.Binder;
using Cocona.CommandLine;

namespace Catalogs.Cli;

/// <summary>
/// A command with its options, as Cocona reads them from words. The shim sends a <c>yarn catalogs</c> command as words
/// too, so there is one reading.
/// </summary>
internal sealed record CommandLine(ProjectCommand Command, CommandOptions Options)
{
    /// <summary>In the order of the help.</summary>
    public static IReadOnlyList<Command> Commands { get; } =
    [
        new SetupCommand(),
        new InitCommand(),
        new MigrateCommand(),
        new InlineCommand(),
        new ListCommand(),
        new WhyCommand(),
        new GetCommand(),
        new DiffCommand(),
        new SetCommand(),
        new UseCommand(),
        new MoveCommand(),
        new ValidateCommand(),
        new PruneCommand(),
        new OutdatedCommand(),
        new UpgradeCommand(),
        new AuditCommand(),
        new ImportCommand(),
        new ExportCommand(),
        new ApplyCommand(),
        new PullCommand(),
        new MergeCommand(),
        new LspCommand(),
    ];

    public static Command? Find(string name) => Commands.FirstOrDefault(command => command.Help.Name == name);

    /// <summary>Cocona's view of some commands. It reflects on each, so it is given no more than are needed.</summary>
    public static CommandCollection Describe(params IEnumerable<Command> commands)
    {
        var data = commands.Select(command => new DelegateCommandData(
            command.Signature,
            null,
            [new CommandNameMetadata(command.Help.Name), new CommandDescriptionMetadata(command.Help.Summary)]
        ));
        const CommandProviderOptions LowerCase =
            CommandProviderOptions.OptionNameToLowerCase | CommandProviderOptions.ArgumentNameToLowerCase;
        return new CoconaCommandProvider([.. data], LowerCase).GetCommandCollection();
    }

    /// <param name="words">The command's name first.</param>
    public static Outcome<CommandLine> Parse(IReadOnlyList<string> words)
    {
        if (words is not [var name, ..] || Find(name) is not { } command)
            return FileProblems.BadRequest("It names no command");
        var described = Describe(command).All[0];
        var parsed = new CoconaCommandLineParser().ParseCommand(
            [.. WithEmptyValues(words.Skip(1), described)],
            described.Options,
            described.Arguments
        );
        if (parsed.UnknownOptions.Count > 0)
            return Misused($"has no option '{parsed.UnknownOptions[0]}'");

        // Cocona drops extra arguments without a word.
        var takesAnyNumber = described.Arguments.Any(argument => argument.IsEnumerableLike);
        if (!takesAnyNumber && parsed.Arguments.Count > described.Arguments.Count)
            return Misused($"does not take the argument '{parsed.Arguments[described.Arguments.Count].Value}'");

        if (command is not ProjectCommand runnable)
            return CommandProblems.Usage(command.Help.Details);

        try
        {
            var services = new CoconaServices();
            var binder = new CoconaParameterBinder(services, services, services);
            var options = (CommandOptions)binder.Bind(described, parsed.Options, parsed.Arguments)[0]!;
            return options.Misuse() is { } problem ? problem : new CommandLine(runnable, options);
        }
        catch (ParameterBinderException error)
        {
            var subject = error.Option is null ? $"<{error.Argument?.Name}>" : $"--{error.Option.Name}";
            return Misused($"needs a valid value for {subject}");
        }

        Diagnostic Misused(string how) =>
            CommandProblems.Usage($"'{name}' {how}. Run 'catalogs {name} --help' for its usage.");
    }

    /// <summary>A flag says so by the brackets around the name of its value.</summary>
    public static bool MayLackValue(CommandOptionDescriptor option) => option.ValueName.StartsWith('[');

    /// <summary>Cocona would take the next word for the value of a flag that stands alone.</summary>
    private static IEnumerable<string> WithEmptyValues(IEnumerable<string> words, CommandDescriptor command) =>
        words.Select(word =>
            command.Options.Any(option => MayLackValue(option) && word == $"--{option.Name}") ? $"{word}=" : word
        );

    public Response Run(IFiles files, IWriter writer, Invocation invocation, IYarn? yarn) =>
        Session.Run(files, writer, Options.Over(invocation), yarn, Role.Command, session =>
            Command.Run(session, Options)
        );
}

internal sealed record CommandLineRequest(IReadOnlyList<string> Words);
