using System.Reflection;
using Catalogs.Commands;
using Catalogs.Disk;
using Catalogs.Messages;
using Catalogs.Output.Formats;
using Catalogs.Project.Rc;
using Catalogs.Sessions;
using Catalogs.Text;
using Cocona.Command;
using Cocona.Command.Binder;
using Cocona.Command.Dispatcher;
using Cocona.CommandLine;
using Cocona.Help;

namespace Catalogs.Hosts;

/// <summary>
/// The standalone command line, from Cocona's provider, resolver, binder and help. Cocona's own host would double the
/// binary, and its dispatcher exits 129 for help and bad options, where every command here exits 0 or 1.
/// </summary>
internal sealed class CommandLineHost(Terminal terminal)
{
    private const CommandProviderOptions LowerCaseNames =
        CommandProviderOptions.OptionNameToLowerCase | CommandProviderOptions.ArgumentNameToLowerCase;

    private readonly CoconaServices services = new();

    public int Run(string[] arguments)
    {
        if (arguments is ["--version" or "-v"])
            return Print(services.GetVersion() + "\n");

        arguments = WithCommandFirst(arguments);
        if (arguments is [] or ["--help" or "-h" or "help", ..])
            return PrintHelp(AllCommands());

        // Cocona reflects on every class that it is given, which takes milliseconds for all of them.
        var commands = CommandTable.Find(arguments[0]) is { } named ? CommandsOf([named.Class]) : AllCommands();
        var command = commands.All.FirstOrDefault(each => each.Name == arguments[0]);
        if (command is null)
            return terminal.Refuse(UnknownCommand(arguments[0], AllCommands()));
        if (arguments.TakeWhile(argument => argument != "--").Any(argument => argument is "--help" or "-h"))
            return PrintHelp(command);

        var resolver = new CoconaCommandResolver(new CoconaCommandLineParser(), new CoconaCommandMatcher());
        var call = Bind(command, resolver.ParseAndResolve(commands, arguments).ParsedCommandLine!);
        return call.IsRefused ? terminal.Refuse(call.Refusal.Problems[0].Message) : Run(call.Value);
    }

    private static CommandCollection AllCommands() =>
        CommandsOf([.. CommandTable.Current.Select(command => command.Class), LspHost.Class]);

    private static CommandCollection CommandsOf(Type[] classes) =>
        new CoconaCommandProvider(classes, LowerCaseNames).GetCommandCollection();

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

    private static string UnknownCommand(string name, CommandCollection commands)
    {
        if (name is "add" or "up")
            return $"'{name}' needs Yarn's resolvers. Run 'yarn {name}'.";
        if (name is "outdated" or "upgrade")
            return $"'{name}' needs Yarn's resolvers. Run 'yarn catalogs {name}'.";
        if (name is "engines")
            return $"'{name}' is the plugin's own. Run 'yarn catalogs {name}'.";
        var nearest = Spelling.Nearest(name, commands.All.Select(each => each.Name));
        return $"There is no command '{name}'. {Problem.Suggest(nearest, "Run 'catalogs --help' for the list.")}";
    }

    private static Invocation InvocationOf(Flags flags)
    {
        // With no Yarn to ask, this is the only place where the rc's name can come from.
        var rcName = Environment.GetEnvironmentVariable("YARN_RC_FILENAME");
        return new Invocation
        {
            Cwd = flags.Cwd.Length > 0 ? flags.Cwd : ".",
            RcFilename = string.IsNullOrEmpty(rcName) ? RcFile.UsualName : rcName,
            Check = flags.Check,
            Format = flags.Json ? Format.Json : flags.Format,
            Colour = Terminal.WantsColour(),
        };
    }

    private Outcome<Call> Bind(CommandDescriptor command, ParsedCommandLine parsed)
    {
        if (parsed.UnknownOptions.Count > 0)
            return Misused($"has no option '{parsed.UnknownOptions[0]}'");
        // Cocona drops extra arguments without a word.
        var takesAnyNumber = command.Arguments.Any(argument => argument.IsEnumerableLike);
        if (!takesAnyNumber && parsed.Arguments.Count > command.Arguments.Count)
            return Misused($"does not take the argument '{parsed.Arguments[command.Arguments.Count].Value}'");

        try
        {
            var binder = new CoconaParameterBinder(services, services, services);
            var values = binder.Bind(command, parsed.Options, parsed.Arguments);
            var target = CommandTable.Find(command.Name);
            return (Outcome<Call>)command.Method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, values, null)!;
        }
        catch (ParameterBinderException error)
        {
            var subject = error.Option is null ? $"<{error.Argument?.Name}>" : $"--{error.Option.Name}";
            return Misused($"needs a valid value for {subject}");
        }

        Diagnostic Misused(string how) =>
            CommandProblems.Usage($"'{command.Name}' {how}. Run 'catalogs {command.Name} --help' for its usage.");
    }

    private int Run(Call call)
    {
        var invocation = InvocationOf(call.Flags);
        Response response;
        using (var session = new Session(new DiskFiles(), new DiskWriter(terminal.ShowWaiting)))
            response = call.Command.Run(session, invocation, call.Request);

        terminal.Print([.. response.Synced?.Lines ?? [], .. response.Lines]);
        if (response.Staging is not null && invocation is { Check: false, Format: Format.Text })
            terminal.Output.WriteLine("Run 'yarn install' to refresh the lockfile.");
        return response.ExitCode;
    }

    private int PrintHelp(CommandCollection commands)
    {
        var help = new CoconaCommandHelpProvider(services, services).CreateCommandsIndexHelp(commands, []);
        var text = new CoconaHelpRenderer().Render(help);
        return Print($"{text}\nRun 'catalogs <command> --help' for options and examples.\n");
    }

    private int PrintHelp(CommandDescriptor command)
    {
        var help = new CoconaCommandHelpProvider(services, services).CreateCommandHelp(command, []);
        var examples = command.Method.GetCustomAttribute<ExamplesAttribute>()!.Lines.Select(line => $"  {line}\n");
        return Print($"{new CoconaHelpRenderer().Render(help)}\nExamples:\n{string.Concat(examples)}");
    }

    private int Print(string text)
    {
        terminal.Output.Write(text.ReplaceLineEndings("\n"));
        return 0;
    }
}
