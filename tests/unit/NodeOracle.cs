using System.Diagnostics;
using System.Text.Json;

namespace Catalogs.Tests;

/// <summary>Asks the JavaScript that the engine has to agree with, from the checkout's node_modules.</summary>
internal static class NodeOracle
{
    /// <param name="function">An arrow function from one case to a string or null, or a promise of it.</param>
    public static List<string?> Ask<T>(string function, List<T> cases)
    {
        var answering = $"Promise.all(JSON.parse(fs.readFileSync(0, 'utf8')).map({function}))";
        var script = $"{answering}.then((answers) => console.log(JSON.stringify(answers)))";
        var start = new ProcessStartInfo("node", ["-e", script])
        {
            WorkingDirectory = Support.Checkout,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var node = Process.Start(start)!;
        node.StandardInput.Write(JsonSerializer.Serialize(cases));
        node.StandardInput.Close();
        var answers = JsonSerializer.Deserialize<List<string?>>(node.StandardOutput.ReadToEnd())!;
        Assert.Equal(cases.Count, answers.Count);
        return answers;
    }
}
