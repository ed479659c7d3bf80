using System.Reflection;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Catalogs.Cli;
using Catalogs.Sessions;

namespace Catalogs.Tests;

/// <summary>Generates the shim's TypeScript from the engine: the protocol's types, and the commands.</summary>
public class ProtocolTypes
{
    private const string Heading = "// Generated from the engine by `./build.sh types`. Do not edit.\n";

    private static readonly JsonSerializerOptions Literal = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private readonly SortedDictionary<string, string> declarations = new(StringComparer.Ordinal);

    [Fact]
    public void The_shims_types_are_those_of_the_engine() => Compare("types.ts", Types());

    [Fact]
    public void The_shims_commands_are_those_of_the_engine() =>
        Compare(
            "commands.ts",
            $"{Heading}import type {{ Declaration }} from \"./declaration\";\n\nexport const COMMANDS: Declaration[] = [\n"
                + string.Concat(CommandLine.Commands.Select(Declaration))
                + "];\n"
        );

    /// <summary>With WRITE_PROTOCOL_TYPES set, as <c>./build.sh types</c> does, it writes the file first.</summary>
    private static void Compare(string name, string generated)
    {
        var path = Path.Join(Support.Checkout, "plugin-shim/protocol", name);
        if (Environment.GetEnvironmentVariable("WRITE_PROTOCOL_TYPES") is not null)
            File.WriteAllText(path, generated);
        Assert.True(generated == File.ReadAllText(path), $"The shim's {name} is stale. Run './build.sh types'.");
    }

    private static string Declaration(Command command)
    {
        var (help, described) = (command.Help, CommandLine.Describe(command).All[0]);
        var declaration = new
        {
            help.Name,
            help.Topic,
            help.Availability,
            help.Ending,
            help.Summary,
            help.Details,
            Examples = help.Examples.Select(example => new[] { example.Title, example.Words }),
            Flags = described.Options.Select(option => new
            {
                option.Name,
                Kind = option.OptionType == typeof(bool) ? "switch"
                : CommandLine.MayLackValue(option) ? "switchOrText"
                : KindOf(option.IsEnumerableLike, option.IsRequired),
                option.Description,
            }),
            Arguments = described.Arguments.Select(argument => new
            {
                argument.Name,
                Kind = KindOf(argument.IsEnumerableLike, argument.IsRequired),
            }),
        };
        var fields = JsonSerializer
            .SerializeToElement(declaration, Literal)
            .EnumerateObject()
            .Select(field => $"    {field.Name}: {OnLines(field.Value)},\n");
        return $"  {{\n{string.Concat(fields)}  }},\n";

        static string OnLines(JsonElement value) =>
            value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 1
                ? $"[\n{string.Concat(value.EnumerateArray().Select(item => $"      {item.GetRawText()},\n"))}    ]"
                : value.GetRawText();

        static string KindOf(bool isList, bool isRequired) =>
            isList ? "list"
            : isRequired ? "required"
            : "optional";
    }

    private string Types()
    {
        var options = ProtocolJson.Default.Options;
        var text = new StringBuilder($"{Heading}\nexport interface Operations {{\n");
        text.Append(Operation("ping", typeof(EmptyRequest), null));
        text.Append(Operation("command", typeof(CommandLineRequest), null));
        foreach (var step in Step.All)
            text.Append(Operation(step.Name, step.Request, step.Data));

        text.Append("}\n\nexport interface Answers {\n");
        foreach (var property in typeof(Question).GetProperties())
        {
            if (property.GetCustomAttribute<AnsweredByAttribute>() is { } attribute)
                text.Append(
                    $"  {JsonNamingPolicy.CamelCase.ConvertName(property.Name)}: {NameOf(attribute.Answer, options)};\n"
                );
        }
        text.Append("}\n");
        NameOf(typeof(Question), options);
        NameOf(typeof(Response), options);
        NameOf(typeof(Envelope), options);
        foreach (var declaration in declarations.Values)
            text.Append('\n').Append(declaration);
        return text.ToString();

        string Operation(string name, Type request, Type? data) =>
            $"  {name}: {{ request: {NameOf(request, options)}; data: {(data is null ? "never" : NameOf(data, options))} }};\n";
    }

    /// <summary>Also declares the type, and those that it uses.</summary>
    private string NameOf(Type type, JsonSerializerOptions options)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(string))
            return "string";
        if (type == typeof(object))
            return "unknown";
        if (type == typeof(bool))
            return "boolean";
        if (type == typeof(int) || type == typeof(long))
            return "number";

        var info = options.GetTypeInfo(type);
        if (info.Kind == JsonTypeInfoKind.Enumerable)
            return NameOf(info.ElementType!, options) + "[]";
        if (info.Kind == JsonTypeInfoKind.Dictionary)
            return $"Record<string, {NameOf(info.ElementType!, options)}>";
        if (type.IsEnum)
            DeclareEnum(info);
        else
            Declare(info);
        return type.Name;
    }

    private void DeclareEnum(JsonTypeInfo info)
    {
        var values = Enum.GetValues(info.Type).Cast<object>().Select(value => JsonSerializer.Serialize(value, info));
        declarations[info.Type.Name] = $"export type {info.Type.Name} = {string.Join(" | ", values)};\n";
    }

    private void Declare(JsonTypeInfo info)
    {
        var name = info.Type.Name;
        var fields = info.Properties.Select(property =>
        {
            var isAlwaysThere = !property.IsGetNullable && (info.Type == typeof(Response) || property.IsRequired);
            return $"  {property.Name}{(isAlwaysThere ? "" : "?")}: {NameOf(property.PropertyType, info.Options)};\n";
        });
        declarations[name] =
            info.Properties.Count == 0
                ? $"export type {name} = Record<never, never>;\n"
                : $"export interface {name} {{\n{string.Concat(fields)}}}\n";
    }
}
