using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Catalogs.Commands;
using Catalogs.Hosts;
using Catalogs.Sessions;

namespace Catalogs.Tests;

/// <summary>Generates the shim's TypeScript types from what JsonSerializer makes of the engine's.</summary>
public class ProtocolTypes
{
    private readonly SortedDictionary<string, string> declarations = new(StringComparer.Ordinal);

    /// <summary>With WRITE_PROTOCOL_TYPES set, as <c>./build.sh types</c> does, it writes the file first.</summary>
    [Fact]
    public void The_shims_types_are_those_of_the_engine()
    {
        var path = Path.Join(Support.Checkout, "plugin-shim/protocol/types.ts");
        var generated = Generate();
        if (Environment.GetEnvironmentVariable("WRITE_PROTOCOL_TYPES") is not null)
            File.WriteAllText(path, generated);
        Assert.True(
            generated == File.ReadAllText(path),
            "The shim's protocol types are stale. Run './build.sh types'."
        );
    }

    private string Generate()
    {
        var text = new StringBuilder("// Generated from the engine's types by `./build.sh types`. Do not edit.\n\n");
        text.Append($"export const PROTOCOL_VERSION = {Response.ProtocolVersion};\n\nexport interface Operations {{\n");
        foreach (var command in CommandTable.Current)
        {
            var options = WireTests.Options;
            var key = command.Name.Contains('-') ? $"\"{command.Name}\"" : command.Name;
            var request = NameOf(command.RequestType, options);
            var response = NameOf(command.ResponseType, options);
            text.Append($"  {key}: {{ request: {request}; response: {response} }};\n");
        }
        text.Append(
            "  ping: { request: Record<never, never>; response: Response };\n}\n\nexport interface Answers {\n"
        );
        foreach (var property in typeof(Question).GetProperties())
        {
            if (property.GetCustomAttribute<AnsweredByAttribute>() is { } attribute)
                text.Append($"  {property.Name.ToLowerInvariant()}: {NameOf(attribute.Answer, WireTests.Options)};\n");
        }
        text.Append("}\n");

        NameOf(typeof(Asking), WireTests.Options);
        Declare(nameof(Invocation), WireTests.Options.GetTypeInfo(typeof(Envelope)), typeof(Invocation));
        foreach (var declaration in declarations.Values)
            text.Append('\n').Append(declaration);
        return text.ToString();
    }

    /// <summary>Also declares the type, and those that it uses.</summary>
    private string NameOf(Type type, JsonSerializerOptions options)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(string))
            return "string";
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
            Declare(type.Name, info, type);
        return type.Name;
    }

    private void DeclareEnum(JsonTypeInfo info)
    {
        var values = Enum.GetValues(info.Type).Cast<object>().Select(value => JsonSerializer.Serialize(value, info));
        declarations[info.Type.Name] = $"export type {info.Type.Name} = {string.Join(" | ", values)};\n";
    }

    /// <param name="owner">Only its properties are declared.</param>
    private void Declare(string name, JsonTypeInfo info, Type owner)
    {
        var isResponse = owner.IsAssignableTo(typeof(Response));
        var extendsResponse = isResponse && owner != typeof(Response);
        var fields = new StringBuilder();
        foreach (var property in info.Properties)
        {
            var isInherited = extendsResponse && property.DeclaringType == typeof(Response);
            if (isInherited || !owner.IsAssignableTo(property.DeclaringType))
                continue;
            var isAlwaysThere = !property.IsGetNullable && (isResponse || property.IsRequired);
            fields.Append(
                $"  {property.Name}{(isAlwaysThere ? "" : "?")}: {NameOf(property.PropertyType, info.Options)};\n"
            );
        }

        var heading = extendsResponse ? $"{name} extends Response" : name;
        declarations[name] =
            fields.Length == 0
                ? $"export type {name} = Record<never, never>;\n"
                : $"export interface {heading} {{\n{fields}}}\n";
    }
}
