using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Catalogs.Text;
using Cocona.Application;
using Cocona.Command;
using Cocona.Command.Binder;
using Cocona.Command.Binder.Validation;
using Cocona.Command.Dispatcher;
using Cocona.CommandLine;
using Cocona.Help;

namespace Catalogs.Hosts;

/// <summary>Shown at the end of a command's help.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ExamplesAttribute(params string[] lines) : Attribute
{
    public string[] Lines { get; } = lines;
}

/// <summary>
/// The standalone command line, from Cocona's provider, resolver, binder and help. Cocona's own host would double the
/// binary, and its dispatcher exits 129 for help and bad options, where every command here exits 0 or 1.
/// </summary>
internal sealed class CommandLineHost(Terminal terminal)
    : IServiceProvider,
        ICoconaApplicationMetadataProvider,
        ICoconaParameterValidatorProvider,
        ICoconaValueConverter
{
    private const CommandProviderOptions LowerCaseNames =
        CommandProviderOptions.TreatPublicMethodAsCommands
        | CommandProviderOptions.CommandNameToLowerCase
        | CommandProviderOptions.OptionNameToLowerCase
        | CommandProviderOptions.ArgumentNameToLowerCase;

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicMethods, typeof(Commands))]
    public int Run(string[] arguments)
    {
        if (arguments is ["--version" or "-v"])
            return Print(GetVersion() + "\n");

        // Yarn takes --cwd before the command, so people type it there.
        arguments = arguments switch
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
        var commands = new CoconaCommandProvider([typeof(Commands)], LowerCaseNames).GetCommandCollection();
        var help = new CoconaCommandHelpProvider(this, this);
        if (arguments is [] or ["--help" or "-h" or "help", ..])
            return Print(
                $"{new CoconaHelpRenderer().Render(help.CreateCommandsIndexHelp(commands, []))}\nRun 'catalogs <command> --help' for options and examples.\n"
            );

        if (commands.All.FirstOrDefault(each => each.Name == arguments[0]) is not { } command)
            return terminal.Refuse(UnknownCommand(arguments[0], commands));
        if (arguments.TakeWhile(argument => argument != "--").Any(argument => argument is "--help" or "-h"))
        {
            var examples = command.Method.GetCustomAttribute<ExamplesAttribute>()!.Lines.Select(line => $"  {line}\n");
            return Print(
                $"{new CoconaHelpRenderer().Render(help.CreateCommandHelp(command, []))}\nExamples:\n{string.Concat(examples)}"
            );
        }
        return Invoke(
            command,
            new CoconaCommandResolver(new CoconaCommandLineParser(), new CoconaCommandMatcher())
                .ParseAndResolve(commands, arguments)
                .ParsedCommandLine!
        );
    }

    public object? GetService(Type serviceType) => null;

    public IEnumerable<ICoconaParameterValidator> CreateValidators(ICommandParameterDescriptor parameter) => [];

    /// <summary>Options are text or flags. Cocona's converter would bring in all of System.ComponentModel.</summary>
    public object? ConvertTo(Type t, string? value) => t == typeof(bool) ? bool.Parse(value!) : value;

    public string GetExecutableName() => "catalogs";

    public string GetProductName() => "catalogs";

    public string GetDescription() => "Manage the catalogs of a Yarn project, without Yarn or Node";

    public string GetVersion() =>
        typeof(Commands).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    private static string UnknownCommand(string name, CommandCollection commands) =>
        name is "add" or "up" or "outdated"
            ? $"'{name}' needs Yarn's resolvers. Run 'yarn {(name == "outdated" ? "catalogs " : "")}{name}'."
        : Spelling.Nearest(name, commands.All.Select(each => each.Name)) is { } nearest
            ? $"There is no command '{name}'. Did you mean '{nearest}'?"
        : $"There is no command '{name}'. Run 'catalogs --help' for the list.";

    private int Invoke(CommandDescriptor command, ParsedCommandLine parsed)
    {
        var seeHelp = $"Run 'catalogs {command.Name} --help' for its usage.";
        if (parsed.UnknownOptions is [var unknown, ..])
            return terminal.Refuse($"'{command.Name}' has no option '{unknown}'. {seeHelp}");
        // Cocona drops extra arguments without a word.
        if (
            parsed.Arguments.Count > command.Arguments.Count
            && !command.Arguments.Any(argument => argument.IsEnumerableLike)
        )
            return terminal.Refuse(
                $"'{command.Name}' does not take the argument '{parsed.Arguments[command.Arguments.Count].Value}'. {seeHelp}"
            );
        try
        {
            var values = new CoconaParameterBinder(this, this, this).Bind(command, parsed.Options, parsed.Arguments);
            return (int)
                command.Method.Invoke(new Commands(terminal), BindingFlags.DoNotWrapExceptions, null, values, null)!;
        }
        catch (ParameterBinderException error)
        {
            var subject = error.Option is { } option ? $"--{option.Name}" : $"<{error.Argument?.Name}>";
            return terminal.Refuse($"'{command.Name}' needs a valid value for {subject}. {seeHelp}");
        }
    }

    private int Print(string text)
    {
        terminal.Output.Write(text.ReplaceLineEndings("\n"));
        return 0;
    }
}
