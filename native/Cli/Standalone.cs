using Catalogs.Disk;
using Catalogs.Messages;
using Catalogs.Output.Formats;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona.Help;

namespace Catalogs.Cli;

/// <summary>
/// The standalone command. It uses Cocona's parser and help, but not its dispatcher, which exits 129 for help and for
/// bad options, where every command here exits 0 or 1.
/// </summary>
internal sealed class Standalone(Terminal terminal)
{
    private readonly CoconaCommandHelpProvider help = new(new CoconaServices(), new CoconaServices());

    private static IEnumerable<Command> Commands =>
        CommandLine.Commands.Where(command => command.Help.Availability != Availability.UnderYarn);

    public int Run(string[] arguments)
    {
        if (arguments is ["--version" or "-v"])
            return Print(Engine.Version + "\n");
        arguments = WithCommandFirst(arguments);
        if (arguments is [] or ["--help" or "-h" or "help", ..])
            return PrintIndex();

        if (Commands.FirstOrDefault(each => each.Help.Name == arguments[0]) is not { } command)
            return terminal.Refuse(UnknownCommand(arguments[0]));
        if (arguments.TakeWhile(argument => argument != "--").Any(argument => argument is "--help" or "-h"))
            return PrintHelp(command);

        var line = CommandLine.Parse(arguments);
        return line.IsRefused ? terminal.Refuse(line.Refusal.Problems[0].Message) : Run(line.Value);
    }

    /// <summary>Yarn takes --cwd before the command, so people type it there.</summary>
    private static string[] WithCommandFirst(string[] arguments) =>
        arguments switch
        {
            ["--cwd", var folder, var name, .. var rest] => [name, "--cwd", folder, .. rest],
            [var flag, var name, .. var rest] when flag.StartsWith("--cwd=", StringComparison.Ordinal) =>
            [
                name,
                flag,
                .. rest,
            ],
            _ => arguments,
        };

    private static string UnknownCommand(string name)
    {
        if (name is "add" or "up")
            return $"'{name}' needs Yarn's resolvers. Run {Shell.Command($"yarn {name}")}.";
        if (CommandLine.Find(name) is not null)
            return $"'{name}' needs Yarn's resolvers. Run {Shell.Command($"yarn catalogs {name}")}.";
        if (name is "engines")
            return $"'{name}' is the plugin's own. Run {Shell.Command($"yarn catalogs {name}")}.";
        var nearest = Spelling.Nearest(name, Commands.Select(each => each.Help.Name));
        return $"There is no command '{name}'. {Problem.Suggest(nearest, "Run 'catalogs --help' for the list.")}";
    }

    private int Run(CommandLine line)
    {
        var invocation = new Invocation { RcFilename = Engine.RcName, Colour = Terminal.WantsColour() };
        Response response;
        using (var writer = new DiskWriter(terminal.ShowWaiting))
            response = line.Run(TrialFiles.Over(new DiskFiles()), writer, invocation, yarn: null);

        terminal.Print([.. response.AppliedLines ?? [], .. response.Lines]);
        if (response.NeedsInstall && line.Options.Over(invocation).Format == Format.Text)
            terminal.Output.WriteLine("Run 'yarn install' to refresh the lockfile.");
        return response.ExitCode;
    }

    private int PrintIndex()
    {
        var text = new CoconaHelpRenderer().Render(help.CreateCommandsIndexHelp(CommandLine.Describe(Commands), []));
        return Print($"{text}\nRun 'catalogs <command> --help' for options and examples.\n");
    }

    private int PrintHelp(Command command)
    {
        var text = new CoconaHelpRenderer().Render(help.CreateCommandHelp(CommandLine.Describe(command).All[0], []));
        // Cocona shows an empty list as the name of its type.
        text = text.Replace($" (Default: {typeof(string[])})", "", StringComparison.Ordinal);
        var examples = command.Help.Examples.Select(example => $"  catalogs {example.Words}\n");
        return Print($"{text}\n{command.Help.Details}\n\nExamples:\n{string.Concat(examples)}");
    }

    private int Print(string text)
    {
        terminal.Output.Write(text.ReplaceLineEndings("\n"));
        return 0;
    }
}
