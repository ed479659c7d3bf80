using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Catalogs.Cli;
using Catalogs.Disk;
using Catalogs.Features.Validate;
using Catalogs.Files;
using Catalogs.Lsp.Documents;
using Catalogs.Lsp.Protocol;
using Catalogs.Project;
using Catalogs.Project.Rc;
using Xunit.Abstractions;

namespace Catalogs.Tests.Lsp;

/// <summary>
/// Seeded, like <see cref="Fuzz"/>. With FUZZ_SECONDS the targets share that time and use fresh seeds.
/// </summary>
public class LspFuzz(ITestOutputHelper output)
{
    private const string Web = "web/package.json";

    private static readonly Dictionary<string, string> Files = new()
    {
        ["catalogs.yml"] =
            "options:\n  default: [stable, root]\n  require: shared\n  validation: {stable: strict}\nlist:\n"
            + "  root: &r\n    a: ^1.0.0 # 😀\n  stable:\n    <<: *r\n    c: 'npm:d@~2'\n  stable/next: {c: ^3}\n",
        ["package.json"] =
            "{\"workspaces\": [\"web\"],\r\n\"dependencies\": {\"a\": \"^1.0.0\", \"e\": \"1\"},\r\n"
            + "\"resolutions\": {\"c@catalog:stable\": \"catalog:stable/next\"}}",
        [Web] = "{\"dependencies\": {\n\"a\": \"catalog:\",\n\"c\": \"catalog:stabl\",\n\"e\": \"1\"\n}}",
    };

    private static readonly string[] Methods =
    [
        "inlayHint",
        "hover",
        "definition",
        "references",
        "completion",
        "codeAction",
        "prepareRename",
        "rename",
    ];

    [Fact]
    public void Damaged_frames_never_end_the_server_or_make_it_miss_a_message()
    {
        var messages = Frame(Message("nonsense", new() { ["text"] = "é\ud83d\ude00" }, id: 1));
        Run(3000, mutator =>
        {
            // The padding is for a length that has grown, to take its bytes from.
            var padding = Encoding.ASCII.GetBytes(new string(' ', 4096) + "\r\n\r\n");
            var damaged = mutator.Mutate([.. messages, .. messages]);
            var answers = Serve([.. damaged, .. padding, .. padding, .. Frame(Message("shutdown", [], id: 99))]);

            var lengths = Encoding.ASCII.GetString(damaged).Split("Length:").Skip(1);
            var asksForMore = lengths.Any(rest => rest.TrimStart().TakeWhile(char.IsAsciiDigit).Count() > 3);
            Assert.True(asksForMore || answers[^1]["id"].OptionalNumber == 99, Encoding.UTF8.GetString(damaged));
        });
    }

    /// <summary>Whatever was typed on the way, no cache may hide a finding or keep one.</summary>
    [Fact]
    public void Half_typed_documents_get_answers_and_end_with_the_findings_of_validate()
    {
        using var project = new TemporaryProject();
        Directory.CreateDirectory(Path.Join(project.Root, "web"));
        foreach (var (name, text) in Files)
            project[name] = text;
        project.Succeed("apply");

        Run(100, mutator =>
        {
            var editor = new EditorFiles(new DiskFiles());
            List<byte> input = [];
            for (var step = 0; step < 6; step++)
                input.AddRange(Typing(project.Root, editor, mutator).SelectMany(Frame));
            var answers = Serve([.. input]);
            Assert.Equal(6 * Methods.Length, answers.Count(answer => answer["id"].OptionalNumber == 1));

            var loader = new ProjectLoader(ProjectFolder.Find(editor, project.Root, RcFile.UsualName)!);
            if (loader.WholeProject() is not { } loaded)
                return;
            var expected = loader.Problems.Concat(Validate.Run(loaded, new ValidateOptions()).Value!.Problems);
            var shown = answers
                .Where(answer => answer["params"]["diagnostics"].IsPresent)
                .GroupBy(answer => answer["params"]["uri"].Text)
                .SelectMany(ofFile => ofFile.Last()["params"]["diagnostics"].Items)
                .Select(problem => problem["code"].Text);
            Assert.Equal(
                expected.Select(each => each.Code).Order(),
                shown.Where(code => code != "unused-entry").Order()
            );
        });
    }

    [Fact]
    public void The_changes_between_two_texts_turn_one_into_the_other() => Run(3000, mutator =>
        {
            var before = Mutated(mutator.Pick([.. Files.Values]), mutator);
            var after = Mutated(Mutated(before, mutator), mutator);
            var edits = new Text.TextEdits(before);
            foreach (var (span, text) in TextDiff.Between(before, after))
                edits.Replace(span.Start, span.End, text);
            Assert.Equal(after, edits.Apply());
        });

    private static string Mutated(string text, Mutator mutator) =>
        Encoding.UTF8.GetString(mutator.Mutate(Encoding.UTF8.GetBytes(text)));

    private static IEnumerable<JsonObject> Typing(string root, EditorFiles editor, Mutator mutator)
    {
        var name = mutator.Pick([.. Files.Keys]);
        var path = Paths.Normal(Path.Join(root, name));
        var uri = Paths.ToUri(path);
        var text = mutator.Pick([true, false])
            ? Mutated(Files[name], mutator)
            : Files[name].Replace("\"e\"", mutator.Pick(["\"e\"", "\"f\""]));
        editor.Put(new OpenDocument(uri, path, 1, text));
        var opened = new JsonObject
        {
            ["uri"] = uri,
            ["version"] = 1,
            ["text"] = text,
        };
        yield return Message("textDocument/didOpen", new() { ["textDocument"] = opened });

        foreach (var method in Methods)
        {
            var request = new JsonObject
            {
                ["textDocument"] = new JsonObject { ["uri"] = uri },
                ["position"] = Position(),
                ["range"] = new JsonObject { ["start"] = Position(), ["end"] = Position() },
                ["newName"] = mutator.Pick(["lts", "root/x", "a: #", "\"", ""]),
            };
            yield return Message($"textDocument/{method}", request, id: 1);
        }

        JsonObject Position() =>
            new()
            {
                ["line"] = mutator.Pick([.. Enumerable.Range(0, text.Count('\n') + 2)]),
                ["character"] = mutator.Pick([.. Enumerable.Range(0, 30)]),
            };
    }

    private static JsonObject Message(string method, JsonObject parameters, int? id = null)
    {
        var message = new JsonObject
        {
            ["jsonrpc"] = "2.0",
            ["method"] = method,
            ["params"] = parameters,
        };
        if (id is not null)
            message["id"] = id;
        return message;
    }

    private static byte[] Frame(JsonObject message)
    {
        using var frame = new MemoryStream();
        Frames.Write(frame, Encoding.UTF8.GetBytes(message.ToJsonString()));
        return frame.ToArray();
    }

    private static List<JsonInput> Serve(byte[] messages)
    {
        using var input = new MemoryStream([.. Frame(Message("initialize", [], id: 0)), .. messages]);
        using var written = new MemoryStream();
        LspCommand.Serve(input, written);
        var all = Encoding.UTF8.GetString(written.ToArray());
        Assert.False(all.Contains("This is a bug"), $"{Encoding.UTF8.GetString(messages)}\n=====\n{all}");
        written.Position = 0;
        return [.. Frames.Read(written).Select(body => new JsonInput(JsonElement.Parse(body), "answer"))];
    }

    private void Run(int cases, Action<Mutator> target)
    {
        var isLong = double.TryParse(Environment.GetEnvironmentVariable("FUZZ_SECONDS"), out var seconds);
        var first = isLong ? Random.Shared.Next(int.MaxValue / 2) : 0;
        var clock = Stopwatch.StartNew();
        var seed = first;
        for (; isLong ? clock.Elapsed.TotalSeconds < seconds / 3 : seed < cases; seed++)
        {
            var failure = Xunit.Record.Exception(() => target(new Mutator(new Random(seed))));
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }
        output.WriteLine($"{seed - first} cases");
    }
}
