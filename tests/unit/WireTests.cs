using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Catalogs.Commands;
using Catalogs.Hosts;

namespace Catalogs.Tests;

/// <summary>Holds the engine's reader and writer of the stdio protocol to JsonSerializer, for every record.</summary>
public class WireTests
{
    private static readonly string[] Strays =
    [
        "1",
        "-0",
        "1.5",
        "1e2",
        "4294967296",
        "1e30",
        "true",
        "\"\"",
        "\"1\"",
        "\"Text\"",
        "\"\\ud800\"",
        "[]",
        "[[]]",
        "[1]",
        "{}",
        "{\"a\":1}",
    ];

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            RespectRequiredConstructorParameters = true,
            Encoder = Output.Record.JsonOptions.Encoder,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        };

    private static HashSet<Type> Records { get; } = FindRecords();

    [Fact]
    public void The_trimmer_is_told_of_every_record_and_no_other()
    {
        var kept = typeof(WireTypes)
            .GetMethod(nameof(WireTypes.Keep))!
            .GetCustomAttributes<DynamicDependencyAttribute>()
            .Select(attribute => attribute.Type!)
            .ToList();
        var missing = string.Join(", ", Records.Except(kept));
        Assert.True(missing == "", $"Add to WireTypes: {missing}");
        Assert.Empty(kept.Except(Records));
    }

    /// <summary>The native engine has no code for an array of structs that its source does not name.</summary>
    [Fact]
    public void Records_are_classes_with_one_constructor_and_lists_hold_classes()
    {
        foreach (var type in Records)
        {
            Assert.True(type is { IsClass: true, IsGenericType: false, IsAbstract: false }, type.Name);
            Assert.Single(type.GetConstructors());
            foreach (var property in Options.GetTypeInfo(type).Properties)
                Assert.False(
                    Options.GetTypeInfo(property.PropertyType)
                        is { Kind: JsonTypeInfoKind.Enumerable, ElementType.IsValueType: true },
                    property.Name
                );
        }
    }

    [Fact]
    public void Every_record_is_read_and_written_as_the_serializer_does()
    {
        foreach (var type in Records)
        {
            var json = Sample(type).ToJsonString();
            Assert.Null(Compare(json, type));
            Assert.Null(Compare(json.Insert(json.Length - 1, json == "{}" ? "" : "," + json[1..^1]), type));
            foreach (var broken in new[] { "", json[..^1], json + json, json + ",", "// a\n" + json })
                Assert.NotNull(Compare(broken, type));
            foreach (var stray in Strays)
                Compare(stray, type);
        }
    }

    [Fact]
    public void A_field_that_is_absent_unknown_null_or_of_another_type_fares_as_with_the_serializer()
    {
        foreach (var type in Records)
        {
            foreach (var property in Options.GetTypeInfo(type).Properties)
            {
                var others = Sample(type).AsObject();
                others.Remove(property.Name);
                string With(string name, string value)
                {
                    var sample = others.DeepClone();
                    sample[name] = "@";
                    return sample.ToJsonString().Replace("\"@\"", value);
                }

                var absent = Compare(With(property.Name.ToUpperInvariant(), "{\"a\":[1]}"), type);
                Assert.Equal(property.IsRequired, absent?.Contains($"$.{property.Name} is missing") ?? false);
                Assert.Contains("has a null", Refusal(With(property.Name, "null"), type));
                Assert.Contains("has a null", Refusal(With(property.Name, "[null]"), type));
                // The serializer's own converter would take an enum's word in any case.
                foreach (var stray in Strays.Where(each => !property.PropertyType.IsEnum || each != "\"Text\""))
                {
                    if (Compare(With(property.Name, stray), type) is { } refusal)
                        Assert.Contains($"$.{property.Name}", refusal);
                }
            }
        }
    }

    [Theory]
    [InlineData("[]", "$ should be an object")]
    [InlineData("""{"format":"Text"}""", "$.format should be one of text, json, github")]
    [InlineData("""{"workspacePaths":["a",1]}""", "$.workspacePaths[1] should be a string")]
    [InlineData("""{"pluginUses":[{"owner":"a","range":"1"}]}""", "$.pluginUses[0].package is missing")]
    [InlineData("""{"cwd":"\ud800"}""", "$.cwd is not valid Unicode")]
    public void A_refusal_names_the_place(string json, string expected) =>
        Assert.Contains(expected, Refusal(json, typeof(Envelope)));

    private static string? Refusal(string json, Type type) =>
        Wire.Read(Encoding.UTF8.GetBytes(json), type).Refusal?.Problems[0].Message;

    /// <summary>Returns our refusal, if both refuse.</summary>
    private static string? Compare(string json, Type type)
    {
        object expected;
        try
        {
            expected = JsonSerializer.Deserialize(json, type, Options)!;
        }
        catch (JsonException)
        {
            var refusal = Refusal(json, type);
            Assert.True(refusal is not null, $"{type.Name} takes {json}");
            return refusal;
        }

        var read = Wire.Read(Encoding.UTF8.GetBytes(json), type);
        Assert.False(read.IsRefused, $"{type.Name} refuses {json}");
        var written = new MemoryStream();
        Wire.Send(read.Value, written);
        Assert.Equal(
            JsonSerializer.Serialize(expected, type, Options) + "\n",
            Encoding.UTF8.GetString(written.ToArray())
        );
        return null;
    }

    /// <summary>Has every field, each with a value of its own.</summary>
    private static JsonNode Sample(Type type, string name = "")
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(string))
            return name + " <é\"\n😀";
        if (type == typeof(bool))
            return true;
        if (type == typeof(int) || type == typeof(long))
            return (type == typeof(long) ? 1L << 40 : 0) + name.Length;
        if (type.IsEnum)
            return JsonSerializer.SerializeToNode(Enum.GetValues(type).Cast<object>().Last(), Options)!;

        var info = Options.GetTypeInfo(type);
        return info.Kind switch
        {
            JsonTypeInfoKind.Enumerable => new JsonArray(Sample(info.ElementType!, name), Sample(info.ElementType!)),
            JsonTypeInfoKind.Dictionary => new JsonObject { ["Key é"] = Sample(info.ElementType!, name) },
            _ => new JsonObject(
                info.Properties.Select(each =>
                    KeyValuePair.Create(each.Name, (JsonNode?)Sample(each.PropertyType, each.Name))
                )
            ),
        };
    }

    private static HashSet<Type> FindRecords()
    {
        HashSet<Type> records = [];
        void Visit(Type type)
        {
            var info = Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
            if (info.ElementType is not null)
                Visit(info.ElementType);
            else if (info.Kind == JsonTypeInfoKind.Object && records.Add(info.Type))
                info.Properties.ToList().ForEach(property => Visit(property.PropertyType));
        }

        List<Type> lines =
        [
            typeof(Envelope),
            typeof(Asking),
            typeof(Response),
            .. CommandTable.All.SelectMany(command => new[] { command.RequestType, command.ResponseType }),
            .. typeof(Question)
                .GetProperties()
                .SelectMany(property => property.GetCustomAttributes<AnsweredByAttribute>())
                .Select(attribute => attribute.Answer),
        ];
        lines.ForEach(Visit);
        return records;
    }
}
