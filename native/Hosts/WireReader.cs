using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json;

namespace Catalogs.Hosts;

/// <summary>Reads a line of the stdio protocol into its record. Fields that the record lacks are passed over.</summary>
internal static class WireReader
{
    /// <exception cref="JsonException">The line is no JSON, or does not fit the type.</exception>
    public static object Read(ReadOnlySpan<byte> json, Type type)
    {
        var reader = new Utf8JsonReader(json);
        reader.Read();
        var message = At(ref reader, type, null, null);
        // This refuses anything that follows.
        reader.Read();
        return message;
    }

    /// <summary>A value in a field or at an index, which a refusal names on its way out.</summary>
    private static object At(ref Utf8JsonReader reader, Type type, byte[]? name, int? index)
    {
        try
        {
            return Value(ref reader, type);
        }
        catch (Exception error) when (error is Misfit or InvalidOperationException)
        {
            var step =
                name is not null ? "." + Encoding.UTF8.GetString(name)
                : index is { } at ? $"[{at}]"
                : "";
            throw new Misfit(step + (error as Misfit)?.Place, (error as Misfit)?.Reason ?? "is not valid Unicode");
        }
    }

    private static object Value(ref Utf8JsonReader reader, Type type)
    {
        var token = reader.TokenType;
        if (type == typeof(string))
            return token == JsonTokenType.String ? reader.GetString()! : throw Expected("a string");
        if (type == typeof(bool))
            return token is JsonTokenType.True or JsonTokenType.False
                ? reader.GetBoolean()
                : throw Expected("true or false");
        if (type == typeof(int))
            return token == JsonTokenType.Number && reader.TryGetInt32(out var number)
                ? number
                : throw Expected("a whole number of 32 bits");
        if (type == typeof(long))
            return token == JsonTokenType.Number && reader.TryGetInt64(out var number)
                ? number
                : throw Expected("a whole number of 64 bits");
        if (type == typeof(Dictionary<string, string>))
            return token == JsonTokenType.StartObject ? Map(ref reader) : throw Expected("an object");
        if (type.IsEnum)
            return Word((string)Value(ref reader, typeof(string)), type);
        if (type.IsConstructedGenericType)
            return token == JsonTokenType.StartArray
                ? List(ref reader, type.GenericTypeArguments[0])
                : throw Expected("a list");
        return token == JsonTokenType.StartObject
            ? Record(ref reader, WireShape.Of(type))
            : throw Expected("an object");
    }

    private static object Word(string word, Type type)
    {
        var names = Enum.GetNames(type);
        var index = Array.FindIndex(names, each => WireShape.NameOf(each) == word);
        return index < 0
            ? throw Expected("one of " + string.Join(", ", names.Select(WireShape.NameOf)))
            : Enum.ToObject(type, Enum.GetValuesAsUnderlyingType(type).GetValue(index)!);
    }

    private static Dictionary<string, string> Map(ref Utf8JsonReader reader)
    {
        Dictionary<string, string> map = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var key = reader.GetString()!;
            reader.Read();
            map[key] =
                reader.TokenType == JsonTokenType.String
                    ? reader.GetString()!
                    : throw new Misfit("." + key, "should be a string");
        }
        return map;
    }

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Arrays of classes share their code.")]
    private static Array List(ref Utf8JsonReader reader, Type itemType)
    {
        List<object> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            items.Add(At(ref reader, itemType, null, items.Count));
        var list = itemType == typeof(string) ? new string[items.Count] : Array.CreateInstance(itemType, items.Count);
        items.CopyTo((object[])list);
        return list;
    }

    private static object Record(ref Utf8JsonReader reader, WireShape shape)
    {
        var fields = shape.Fields;
        var values = new object?[fields.Length];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var index = 0;
            while (index < fields.Length && !reader.ValueTextEquals(fields[index].Name))
                index++;
            reader.Read();
            if (index < fields.Length && fields[index].IsSettable)
                values[index] = At(ref reader, fields[index].Type, fields[index].Name, null);
            else
                reader.Skip();
        }
        return Construct(shape, values);
    }

    private static object Construct(WireShape shape, object?[] values)
    {
        var arguments = new object?[shape.ParameterCount];
        for (var index = 0; index < values.Length; index++)
        {
            var field = shape.Fields[index];
            if (field.IsRequired && values[index] is null)
                throw new Misfit("." + Encoding.UTF8.GetString(field.Name), "is missing");
            if (field.Parameter is not null)
                arguments[field.Parameter.Position] = values[index] ?? field.Default;
        }

        var record = shape.Constructor.Invoke(arguments);
        for (var index = 0; index < values.Length; index++)
        {
            if (shape.Fields[index].Parameter is null && values[index] is not null)
                shape.Fields[index].Property.SetValue(record, values[index]);
        }
        return record;
    }

    private static Misfit Expected(string kind) => new("", "should be " + kind);

    /// <param name="place">A JSON path, without its first sign.</param>
    private sealed class Misfit(string place, string reason) : JsonException($"${place} {reason}")
    {
        public string Place => place;
        public string Reason => reason;
    }
}
