using System.Text;
using Catalogs.Cli;
using Catalogs.Files;
using Catalogs.Output.Formats;
using Catalogs.Sessions;
using Catalogs.Text;
using Catalogs.Yaml;
using Catalogs.Yarn;
using CsCheck;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Catalogs.Tests;

internal static class Support
{
    /// <summary>The repository, which the tests are built into.</summary>
    public static string Checkout { get; } =
        ProjectFolder.Upwards(AppContext.BaseDirectory).First(folder => File.Exists(Path.Join(folder, "Catalogs.sln")));

    public static SourceFile Source(string text) => new("file.yml", Encoding.UTF8.GetBytes(text));

    public static YamlDocument Parse(SourceFile file, YamlDialect dialect = YamlDialect.Strict)
    {
        List<Diagnostic> problems = [];
        var document = YamlReader.Read(file, dialect, problems);
        Assert.Empty(problems);
        return document!;
    }

    /// <summary>A copy with the value at a path set, or removed when it is null.</summary>
    public static MapValue With(this MapValue map, string[] path, YamlValue? value) =>
        map.With(
            path[0],
            path.Length == 1
                ? value
                : (map.Entries.GetValueOrDefault(path[0]) as MapValue ?? new MapValue()).With(path[1..], value)
        );

    /// <summary>Reads text with YamlDotNet's own object model and merging, instead of our nodes and spans.</summary>
    public static YamlValue ReadIndependently(string text) =>
        Convert(
            new DeserializerBuilder().Build().Deserialize(new MergingParser(new Parser(new PeekingScanner(text))))
                ?? new Dictionary<object, object>()
        );

    /// <summary>Runs a property on the same generated cases every time; a failure names the seed of its case.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        var seeds = new PCG(1, 2026);
        for (var index = 0; index < cases; index++)
            generator.Sample(property, seed: new PCG(1, seeds.Next64()).ToString(), iter: 1, threads: 1);
    }

    /// <param name="line">As typed after <c>catalogs</c>.</param>
    public static Response Run(string line, IFiles files, IWriter writer, Invocation invocation, IYarn? yarn)
    {
        var parsed = CommandLine.Parse(line.Split(' '));
        return parsed.IsRefused
            ? Response.Refusing(parsed.Refusal.Problems, new Rendering(Format.Text, Colour: false))
            : parsed.Value.Run(files, writer, invocation, yarn);
    }

    public static Response Step(
        string name,
        object request,
        IFiles files,
        IWriter writer,
        Invocation invocation,
        IYarn? yarn
    )
    {
        var step = Cli.Step.Find(name)!;
        var json = System.Text.Json.JsonSerializer.Serialize(request, step.Request, ProtocolJson.Default);
        return Session.Run(files, writer, invocation, yarn, step.Role, session => step.Run(session, json));
    }

    private static YamlValue Convert(object? value) =>
        value switch
        {
            Dictionary<object, object> map => new MapValue(
                map.Select(entry => ((string)entry.Key, Convert(entry.Value)))
            ),
            List<object> list => new ListValue(list.ConvertAll(Convert)),
            _ => new TextValue((string?)value ?? "", isNull: value is null),
        };
}

/// <summary>A project in a temporary folder, on which operations run in this process.</summary>
internal sealed class TemporaryProject : IDisposable
{
    public TemporaryProject()
    {
        this["package.json"] = "{}";
        this["yarn.lock"] = "";
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("catalogs-").FullName;

    public string this[string name]
    {
        get => File.ReadAllText(Path.Join(Root, name));
        set => File.WriteAllText(Path.Join(Root, name), value);
    }

    public Ran Run(string line) => OnDisk.Run(Root, line);

    public void Succeed(string line)
    {
        var ran = Run(line);
        Assert.True(ran.ExitCode == 0, ran.Output);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
